import { getDelivery, updateDelivery } from '../../infra/catalogue/deliveries';
import { Staging } from '../../infra/staging/staging';
import { durably } from '../durably';
import type { Workshop } from '../workshop';

/** The task queue of the worker that already has the delivery's files if it is alive, and otherwise this worker's. */
export function assignWorker({ archive, ownQueue }: Workshop, deliveryId: string): Promise<string> {
  const { db, locks } = archive.catalogue;
  return durably(async () => {
    const { worker } = await getDelivery(db, deliveryId);
    if (worker !== null && (await locks.isHeld(worker))) return worker;
    // What this worker staged before another took the work over no longer agrees with the catalogue or the stores.
    if (worker !== null && worker !== ownQueue) await new Staging(archive.stagingRoot, deliveryId).clear();
    await updateDelivery(db, deliveryId, { worker: ownQueue });
    return ownQueue;
  });
}
