import { CancellationScope } from '@temporalio/workflow';
import type { PackageActivities } from '../activities/ingest';
import type { Mishap } from '../domain/ingest/standing';
import { mishapOf } from './mishap';
import { stagingWorkerOf } from './staging-worker';

export interface IngestPackageInput {
  readonly deliveryId: string;
}

/**
 * Delivery → SIP → package → stores. A work that is held, or that awaits a review, waits in the catalogue and not here:
 * an operator's decision starts this workflow again, and the steps that were done are passed over.
 */
export async function ingestPackage({ deliveryId }: IngestPackageInput): Promise<void> {
  const onItsWorker = stagingWorkerOf(deliveryId);
  let mishap: Mishap | undefined;
  try {
    await onItsWorker((steps) => takeThroughSteps(steps, deliveryId));
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }
  await CancellationScope.nonCancellable(() => onItsWorker((steps) => steps.conclude(deliveryId, mishap)));
}

async function takeThroughSteps(steps: PackageActivities, deliveryId: string): Promise<void> {
  for (const step of [
    steps.openStaging,
    steps.takeInventory,
    steps.stage,
    steps.claim,
    steps.arrange,
    steps.examine,
    steps.normalize,
    steps.assemble,
    steps.storeEverywhere,
    steps.register,
  ]) {
    if ((await step(deliveryId)) === 'stop') return;
  }
}
