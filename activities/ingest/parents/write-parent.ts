import { posix } from 'node:path';
import { tagFiles } from '../../../domain/bagit/write';
import { type ControlEntry, controlFiles } from '../../../domain/control-files';
import { type Discs, discsOf, isDiscTable, tablesOf } from '../../../domain/discs/correspondence';
import { isStaged, liesBeside, type WorkEntry } from '../../../domain/ingest/entries';
import { pathToText } from '../../../domain/naming/delivered-path';
import { bagInfoOf, type PackageFacts } from '../../../domain/package/bag-info';
import { metsPathOf, PAYLOAD, RECEIVED_METADATA_PATH, receivedFolderOfVersion } from '../../../domain/package/layout';
import { versionFactsOf } from '../../../domain/package/version-facts';
import type { Holdings } from '../../../domain/parents/holdings';
import { parentMets } from '../../../domain/parents/mets';
import type { ParentFacts } from '../../../domain/parents/parent';
import type { PreservationEvent } from '../../../domain/premis/event';
import type { Happening } from '../../../domain/premis/occasion';
import type { Problem } from '../../../domain/problem';
import type { WorkMetadata } from '../../../domain/records/work-metadata';
import { eventsOfPackage } from '../../../infra/catalogue/events';
import type { FileRecord } from '../../../infra/catalogue/files';
import type { VersionFacts } from '../../../infra/catalogue/packages';
import type { StagedBag } from '../../../infra/staging/staged-bag';
import { digestFiles } from '../../../infra/bytes/digest-files';
import { matches } from '../../../infra/bytes/local-content';
import type { ParentPast } from '../../revision/parent-past';
import { validateVersion } from '../../revision/validate';
import { giveUpStaging } from '../step';
import type { Work } from '../work';

export interface ParentVersion extends Partial<Pick<ParentPast, 'superseded' | 'kept'>> {
  readonly facts: PackageFacts & { readonly parent: ParentFacts };
  readonly metadata: WorkMetadata;
  readonly holdings: Holdings;
  /** Of what came on merged discs. */
  readonly discs?: Discs;
  /** Those of the version itself, which are not in the log yet. */
  readonly events: readonly PreservationEvent[];
}

export interface WrittenParent {
  readonly facts: VersionFacts;
  /** The whole bag. Files that earlier versions received are not in its folder. */
  readonly files: readonly FileRecord[];
  readonly problems: readonly Problem[];
  readonly happenings: readonly Happening[];
}

/** Puts the files that a version receives in its bag, and says what became of each entry. */
export async function receive(
  work: Work,
  bag: StagedBag,
  entries: readonly WorkEntry[],
  version: number,
): Promise<ControlEntry[]> {
  const folder = version === 1 ? RECEIVED_METADATA_PATH : receivedFolderOfVersion(version);
  const received: ControlEntry[] = entries.filter((entry) => entry.kind === 'folder');
  for (const file of entries.filter(isStaged)) {
    const storedPath = file.placement && `${PAYLOAD}/${file.placement.path}`.replace(RECEIVED_METADATA_PATH, folder);
    received.push({ ...file, removed: !file.placement, storedPath, format: file.recognition?.format });
    if (storedPath === undefined) continue;
    await bag.link([{ from: work.staging.pathOf(file), path: storedPath }]);
    const [reading] = await digestFiles([{ path: bag.pathOf(storedPath), size: file.size, algorithms: ['sha256'] }]);
    if (!reading || !matches(reading, file))
      await giveUpStaging(work, `${storedPath} does not read back as it was written.`);
  }
  return received;
}

/** Which disc had each of the title's own files and folders, if it was merged from discs. */
export function discsOfTitle({ request, delivery }: Work, entries: readonly WorkEntry[]): Discs {
  const delivered = entries.filter((entry) => entry.kind !== 'made').filter(({ path }) => !liesBeside(path));
  return discsOf(delivery, request.merge ? delivered : []);
}

/** Writes the control files, the METS and the tag files of one version of a parent, and validates it. */
export async function writeParent(work: Work, bag: StagedBag, version: ParentVersion): Promise<WrittenParent> {
  const { facts, metadata, holdings, superseded, kept = [], discs = new Map() } = version;
  const { id, profile } = facts;
  const { institution } = work.workshop.archive.settings;
  const name = posix.basename(bag.folder);

  const payload = holdings.entries.flatMap((entry): FileRecord[] =>
    entry.kind === 'file' && entry.storedPath !== undefined
      ? [{ path: entry.storedPath, size: entry.size, md5: entry.md5, sha256: entry.sha256 }]
      : [],
  );
  payload.push(...kept.filter(({ path }) => !isDiscTable(path)));
  for (const { path, lines } of [
    ...controlFiles({ ...holdings, packageName: name, profile }),
    ...tablesOf(holdings.name, discs, holdings.entries),
  ])
    payload.push(await bag.write(path, lines));

  const events = [...(await eventsOfPackage(work.db, id)), ...version.events];
  const agents = [...new Map(events.flatMap((event) => event.agents).map((agent) => [agent.id, agent])).values()];
  const mets = parentMets({
    ...{ id, name, profile, metadata, superseded, events, agents, kind: facts.parent.kind, parts: holdings.parts },
    originalName: pathToText(holdings.name),
    createdAt: facts.createdAt,
    repository: institution,
    depositor: facts.sourceOrganization,
  });
  payload.push(await bag.write(metsPathOf(name), mets));
  const files = [...payload];
  for (const { path, content } of tagFiles(payload, bagInfoOf(facts))) files.push(await bag.write(path, [content]));

  const draft = { name, version: facts.version, bag, files };
  const validation = await validateVersion(work.workshop.archive, draft, work.signal);
  return { facts: versionFactsOf(facts.version, files), files, ...validation };
}
