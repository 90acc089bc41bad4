import { randomUUID } from 'node:crypto';
import { error, isError, warning } from '../../domain/problem';
import { packagesFor } from '../../infra/catalogue/replication';
import { findPackage } from '../../infra/catalogue/packages';
import { storesStanding } from '../../infra/catalogue/store-books';
import { findStore } from '../../infra/catalogue/stores';
import { lastPackageQueued, outcomesOfRun, queueRevisions } from '../../infra/revision/queue';
import type { Sitting } from './sitting';

const PACKAGES_AT_ONCE = 100;

/** Once a store is retired: the next revisions, which take its checks into the packages' PREMIS. None at the end. */
export async function queueRecordsOfChecks(sitting: Sitting): Promise<string[]> {
  const { db, run, request, tally } = sitting;
  const [successor] = tally.stores;
  if (request.retire === undefined || !tally.retirement?.retired || !successor) return [];
  const unfinished = await outcomesOfRun(db, run.id, { status: 'waiting' });
  if (unfinished.length > 0) return unfinished.map(({ id }) => id);
  // A version made now could have the same number as one in that store.
  if ((await storesStanding(db, 'awaited')).length > 0) {
    const message = `The checks are in the event log, and join each package's PREMIS with its next version. None is made now, since a store that was not taken in after the rebuild may hold later ones.`;
    await sitting.save(tally, [warning('checks-not-recorded', message)]);
    return [];
  }

  const after = await lastPackageQueued(db, run.id);
  const batch = await packagesFor(db, successor.id, 'current', { after, limit: PACKAGES_AT_ONCE });
  const reason = `store ${(await findStore(db, request.retire)).name} was retired in favour of ${successor.name}`;
  const order = { runId: run.id, change: { kind: 'events', reason }, person: run.startedBy } as const;
  const orders = batch.map(({ id }) => ({ ...order, id: randomUUID(), packageId: id }));
  await queueRevisions(db, orders);
  if (orders.length === 0) await reportFailures(sitting);
  return orders.map(({ id }) => id);
}

async function reportFailures(sitting: Sitting): Promise<void> {
  const { db, run } = sitting;
  for (const { packageId, problems } of await outcomesOfRun(db, run.id, {
    status: 'failed',
    limit: PACKAGES_AT_ONCE,
  })) {
    const message = `The store is retired, but its checks are not in this package's PREMIS. ${problems.find(isError)?.message ?? ''}`;
    const { path } = await findPackage(db, packageId);
    await sitting.save(sitting.tally, [error('checks-not-recorded', message, path)]);
  }
}
