import { tagFiles } from '../../../domain/bagit/write';
import { controlFiles } from '../../../domain/control-files';
import { takenIntoPackage } from '../../../domain/ingest/events/object';
import { bagInfoOf, type PackageFacts } from '../../../domain/package/bag-info';
import { metsPathOf } from '../../../domain/package/layout';
import type { Happening } from '../../../domain/premis/occasion';
import type { Problem } from '../../../domain/problem';
import type { FileRecord } from '../../../infra/catalogue/files';
import type { StagedBag } from '../../../infra/staging/staged-bag';
import { validateVersion } from '../../revision/validate';
import { placeFiles } from '../place-files';
import type { Work } from '../work';
import type { Additions } from './additions';

export interface BagVersion {
  readonly facts: PackageFacts;
  readonly additions: Additions;
  /** The payload that earlier versions left, which is not in the staging folder. */
  readonly kept: readonly FileRecord[];
  /** Asked for once the new files' events are in the log. */
  mets(): Promise<AsyncIterable<string>>;
}

export interface WrittenBag {
  /** The whole bag. */
  readonly files: readonly FileRecord[];
  readonly problems: readonly Problem[];
  readonly happenings: readonly Happening[];
}

/** Writes one version of a control bag in the staging folder, and validates it. */
export async function writeControlBag(work: Work, bag: StagedBag, version: BagVersion): Promise<WrittenBag> {
  const { facts, additions, kept } = version;
  const { name } = work.package;
  const payload = [...kept, ...(await placeFiles(work, bag, additions.plan))];
  await work.save({ happenings: additions.plan.objects.flatMap(({ outline }) => takenIntoPackage(outline.id)) });

  for (const { path, lines } of controlFiles({ ...additions.holdings, packageName: name, profile: facts.profile }))
    payload.push(await bag.write(path, lines));
  payload.push(await bag.write(metsPathOf(name), await version.mets()));
  const files = [...payload];
  for (const { path, content } of tagFiles(payload, bagInfoOf(facts))) files.push(await bag.write(path, [content]));

  const draft = { name, version: facts.version, bag, files };
  return { files, ...(await validateVersion(work.workshop.archive, draft, work.signal)) };
}
