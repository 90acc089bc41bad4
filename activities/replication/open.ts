import { blankTally } from '../../domain/keeping/replication-run';
import { countPackagesFor } from '../../infra/catalogue/replication';
import { listStores } from '../../infra/catalogue/stores';
import type { Sitting } from './sitting';

/** Settles which stores the run is for, and how much there is to do. */
export async function openReplication(sitting: Sitting): Promise<void> {
  const { db, request, run } = sitting;
  if (run.result) return;
  const stores = (await listStores(db)).filter(({ id, state }) =>
    request.store === undefined ? state !== 'retired' : id === request.store,
  );
  let total = request.retire === undefined ? 0 : await db.package.count();
  for (const { id } of stores) total += await countPackagesFor(db, id, 'behind');
  const retirement = request.retire === undefined ? undefined : { verified: 0, failed: 0, retired: false };
  await sitting.save({ stores: stores.map(blankTally), retirement, total });
}
