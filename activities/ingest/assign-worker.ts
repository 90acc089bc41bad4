import { getDelivery, updateDelivery } from '../../infra/catalogue/deliveries';
import { durably } from '../durably';
import type { Workshop } from '../workshop';

/** The task queue of the worker that already has the delivery's files if it is alive, and otherwise this worker's. */
export function assignWorker({ archive, ownQueue }: Workshop, deliveryId: string): Promise<string> {
  const { db, locks } = archive.catalogue;
  return durably(async () => {
    const { worker } = await getDelivery(db, deliveryId);
    if (worker !== null && (await locks.isHeld(worker))) return worker;
    await updateDelivery(db, deliveryId, { worker: ownQueue });
    return ownQueue;
  });
}
