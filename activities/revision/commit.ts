import { BadInput, codeOf } from '../../domain/failures';
import { copyArrived } from '../../domain/keeping/replication';
import { PackageCopies } from '../../infra/archive/package-copies';
import type { Database } from '../../infra/catalogue/database';
import { logEvents } from '../../infra/catalogue/events';
import { addFiles, filesOf, retireFiles, type VersionedFile } from '../../infra/catalogue/files';
import { recordMoves } from '../../infra/catalogue/moved-files';
import { findPackage, setPackageVersion } from '../../infra/catalogue/packages';
import { advanceCopy, undoAdvance } from '../../infra/copies/advance-copy';
import { NO_GOOD_COPY } from '../../infra/copies/carrier';
import { fromCopies, fromStagedFiles, type Supply } from '../../infra/copies/supply';
import { type Draft, setDraft } from '../../infra/revision/drafts';
import { setOutcome } from '../../infra/revision/queue';
import { dropResults, resultsInFull } from '../../infra/revision/results';
import { holdersOf, noCurrentCopy } from './holders';
import type { Job } from './job';

/**
 * Writes the draft to one store, and makes it the package's version in the transaction that records that copy. If its
 * files are neither in the staging folder nor in that store, the draft is given up, and the answer is false.
 */
export async function commitDraft(job: Job, draft: Draft): Promise<boolean> {
  const { archive, db, signal } = job;
  const record = await findPackage(db, job.order.packageId);
  const { online, offline } = await holdersOf(job);
  const current = online.filter(({ copy }) => copy.version === record.version && !copy.damaged);
  const first = current.find(({ copy }) => copy.changingTo !== null) ?? current[0];
  if (!first) throw noCurrentCopy(record, offline);

  const { version } = draft.facts;
  const retired = new Set(draft.retired);
  const moves = new Map(draft.moves?.map(({ from, to }) => [from, to]));
  const earlier = (await filesOf(db, record.id, 'all')).map((file) =>
    file.until === undefined && retired.has(file.path)
      ? { ...file, until: record.version, movedTo: moves.get(file.path) }
      : file,
  );
  const added = [...draft.staged, ...draft.moved].map((file) => ({ ...file, since: version }));
  const supplies = [await fromStaging(job, added), fromCopies(await PackageCopies.of(archive, record))];
  const also = async (within: Database, moved: { files: number; bytes: number }): Promise<void> => {
    await register(job, within, draft, added);
    await job.log(
      [copyArrived(first.record.name, { how: 'advanced', from: record.version, version, ...moved })],
      within,
    );
  };
  try {
    await advanceCopy(
      archive,
      first,
      { record, files: [...earlier, ...added], supplies, to: version, also },
      { signal },
    );
    return true;
  } catch (thrown) {
    if (![NO_GOOD_COPY, 'source-changed'].includes(codeOf(thrown) ?? '')) throw thrown;
    await giveUpDraft(job);
    return false;
  }
}

/** Puts every online store that was half changed back as it was. Throws `already-committed` if one has the draft whole. */
export async function giveUpDraft(job: Job): Promise<void> {
  const { archive, db, order, signal } = job;
  const record = await findPackage(db, order.packageId);
  for (const holder of (await holdersOf(job)).online) {
    if ((holder.copy.changingTo ?? 0) <= record.version) continue;
    const supplies = [fromCopies(await PackageCopies.of(archive, record))];
    await undoAdvance(archive, holder, { record, files: await filesOf(db, record.id, 'all'), supplies }, { signal });
  }
  await setDraft(db, order.id, undefined);
}

export function isAlreadyCommitted(thrown: unknown): boolean {
  return thrown instanceof BadInput && thrown.code === 'already-committed';
}

/** Those of a version's new files that the staging folder has, and that read back as they were written. */
export async function fromStaging({ staging, signal }: Job, files: readonly VersionedFile[]): Promise<Supply> {
  const pathOf = ({ path }: VersionedFile): string => staging.bag.pathOf(path);
  const sound = new Set(files);
  for (const file of await staging.spoiltAmong(files, pathOf, signal)) sound.delete(file);
  return fromStagedFiles((file) => (sound.has(file) ? pathOf(file) : undefined));
}

async function register({ order }: Job, db: Database, draft: Draft, added: readonly VersionedFile[]): Promise<void> {
  const { id, packageId } = order;
  const { version } = draft.facts;
  await retireFiles(db, packageId, draft.retired, version - 1);
  await recordMoves(db, packageId, draft.moves ?? [], version - 1);
  await addFiles(db, packageId, added);
  await setPackageVersion(db, packageId, draft.facts, draft.metadata);
  for await (const batch of resultsInFull(db, id))
    await logEvents(
      db,
      batch.flatMap(({ result, findings }) => [result.event, ...findings.events]),
    );
  await logEvents(db, draft.events);
  await dropResults(db, id);
  await setDraft(db, id, undefined);
  await setOutcome(db, id, { version, problems: draft.problems });
}
