import { Failure } from '../../domain/failures';
import { copyArrived } from '../../domain/keeping/replication';
import { type Problem, warning } from '../../domain/problem';
import { PackageCopies } from '../../infra/archive/package-copies';
import { filesOf } from '../../infra/catalogue/files';
import { findPackage } from '../../infra/catalogue/packages';
import { type Advance, advanceCopy } from '../../infra/copies/advance-copy';
import { fromCopies } from '../../infra/copies/supply';
import { fromStaging } from './commit';
import { holdersOf } from './holders';
import type { Job } from './job';

/** Takes the other stores to the package's version, one after another. Says which were left behind. */
export async function spreadVersion(job: Job): Promise<Problem[]> {
  const { archive, db, signal } = job;
  const record = await findPackage(db, job.order.packageId);
  const { version } = record;
  const { online, offline } = await holdersOf(job);
  const leftBehind = (store: string, reason: string): Problem =>
    warning(
      'store-behind',
      `Store ${store} does not have version ${version} yet. ${reason} "legajo store sync" brings it up to date.`,
    );
  const problems = offline.map(({ record: { name }, reason }) => leftBehind(name, reason));
  const behind = online.filter(({ copy }) => copy.version < version);
  if (behind.length === 0) return problems;

  const files = await filesOf(db, record.id, 'all');
  const staged = await fromStaging(
    job,
    files.filter(({ since }) => since === version),
  );
  for (const holder of behind) {
    const { name } = holder.record;
    if (holder.copy.damaged) {
      problems.push(leftBehind(name, 'Its copy is damaged: repair it with "legajo fixity run".'));
      continue;
    }
    const also: Advance['also'] = (within, moved) =>
      job.log([copyArrived(name, { how: 'advanced', from: holder.copy.version, version, ...moved })], within);
    try {
      const supplies = [staged, fromCopies(await PackageCopies.of(archive, record))];
      await advanceCopy(archive, holder, { record, files, supplies, to: version, also }, { signal });
    } catch (thrown) {
      signal.throwIfAborted();
      if (!(thrown instanceof Failure)) throw thrown;
      problems.push(leftBehind(name, thrown.message));
    }
  }
  return problems;
}
