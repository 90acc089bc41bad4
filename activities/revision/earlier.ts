import { createReadStream } from 'node:fs';
import { parseBagInfo } from '../../domain/bagit/bag-info';
import { sizeOf } from '../../domain/batches';
import { BadInput } from '../../domain/failures';
import { type MetsElement, partsOf } from '../../domain/mets/read/parts';
import { type MetsSurvey, surveyMets } from '../../domain/mets/revise/survey';
import { LABELS, type PackageFacts, packageFactsOf, valueIn } from '../../domain/package/bag-info';
import { metsPathOf } from '../../domain/package/layout';
import { PackageCopies } from '../../infra/archive/package-copies';
import { filesOf, type VersionedFile } from '../../infra/catalogue/files';
import { findPackage, type PackageRecord } from '../../infra/catalogue/packages';
import type { Job } from './job';
import { verifyPackage } from './verify';

/** The version that a change starts from. */
export interface Earlier {
  readonly record: PackageRecord;
  readonly files: readonly VersionedFile[];
  readonly facts: PackageFacts;
  /** The packaging norm that it was made under. */
  readonly norm?: string;
  readonly mets: MetsSurvey;
  metsParts(): AsyncIterable<MetsElement[]>;
  fetch(files: readonly VersionedFile[], destinationOf: (file: VersionedFile) => string): Promise<void>;
  /** A small file that the package must have. */
  read(path: string): Promise<Buffer>;
}

/** Verifies the package, and reads what it says of itself. No object is fetched. */
export async function openEarlier(job: Job): Promise<Earlier> {
  const { staging, signal } = job;
  const record = await findPackage(job.db, job.order.packageId);
  const files = await filesOf(job.db, record.id, record.version);
  await verifyPackage(job, { record, files });

  const copies = await PackageCopies.of(job.archive, record);
  const fetch: Earlier['fetch'] = async (wanted, destinationOf) => {
    await staging.requireRoom(sizeOf(wanted));
    const [lacking] = await copies.fetch(
      wanted.map((file) => ({ file, destination: destinationOf(file) })),
      { signal },
    );
    if (lacking)
      throw new BadInput('no-good-copy', `No online store has a sound copy of ${record.path}/${lacking.file.path}.`);
  };

  const [info, mets] = ['bag-info.txt', metsPathOf(job.packageName)].map((path) =>
    files.find((file) => file.path === path),
  );
  const labels = info ? parseBagInfo(await copies.read(info)).info : [];
  const facts = packageFactsOf(labels);
  if (!facts || !mets)
    throw new BadInput('package-damaged', `${record.path} has no METS, or no bag-info.txt that says what it is.`);

  await fetch([mets], (file) => staging.pathOfEarlier(file));
  const metsParts: Earlier['metsParts'] = () =>
    partsOf(mets.path, createReadStream(staging.pathOfEarlier(mets), { signal }));
  const norm = valueIn(labels, LABELS.norm);
  const survey = await surveyMets(mets.path, metsParts(), { isParent: facts.parent !== undefined });
  const read: Earlier['read'] = (path) => {
    const file = files.find((each) => each.path === path);
    if (!file) throw new BadInput('package-damaged', `${record.path} has no ${path}.`);
    return copies.read(file);
  };
  return { record, files, facts, norm, mets: survey, metsParts, fetch, read };
}
