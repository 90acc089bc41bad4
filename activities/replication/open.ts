import { Failure, Outage } from '../../domain/failures';
import { blankTally } from '../../domain/keeping/replication-run';
import { error, type Problem, warning } from '../../domain/problem';
import { surveyStores } from '../../infra/archive/stores';
import { countPackagesFor } from '../../infra/catalogue/replication';
import { listStores } from '../../infra/catalogue/stores';
import { keepBooks } from '../../infra/ledger/bookkeeping';
import { awaitedStoresAtHand, takeInStore } from '../../infra/ledger/take-in';
import type { Sitting } from './sitting';

/** Settles which stores the run is for, and how much there is to do. */
export async function openReplication(sitting: Sitting): Promise<void> {
  const { db, request, run } = sitting;
  if (run.result) return;
  const problems = await takeInEveryStore(sitting);
  const stores = (await listStores(db)).filter(({ id, state }) =>
    request.store === undefined ? state !== 'retired' : id === request.store,
  );
  let total = request.retire === undefined ? 0 : await db.package.count();
  for (const { id } of stores) total += await countPackagesFor(db, id, 'behind');
  const retirement = request.retire === undefined ? undefined : { verified: 0, failed: 0, retired: false };
  await sitting.save({ stores: stores.map(blankTally), retirement, total }, problems);
}

/**
 * After a rebuild any store may hold later versions, and it is those that must be copied. Keeping the books takes in the
 * online stores, and gives a new one the event log, by which it is known from then on without being read through.
 */
async function takeInEveryStore({ archive, request, signal }: Sitting): Promise<Problem[]> {
  const retiring = (await surveyStores(archive, signal)).online.filter(({ record }) => record.id === request.retire);
  const problems: Problem[] = [];
  for (const store of [...(await awaitedStoresAtHand(archive)), ...retiring]) {
    try {
      problems.push(...(await takeInStore(archive, store, signal)).problems);
    } catch (thrown) {
      // A store that may hold what no other has is not retired.
      if (!(thrown instanceof Failure) || store.record.id === request.retire) throw thrown;
      problems.push((thrown instanceof Outage ? warning : error)(thrown.code, thrown.message));
    }
  }
  return [...problems, ...(await keepBooks(archive, signal))];
}
