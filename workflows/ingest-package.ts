import { CancellationScope, patched } from '@temporalio/workflow';
import type { PackageActivities } from '../activities/ingest';
import { FORMER_STEP_ACTIVITIES } from '../domain/ingest/former-activities';
import { type Mishap, STEPS } from '../domain/ingest/standing';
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
  if (patched('steps-share-an-activity')) {
    await steps.takeSteps(deliveryId, STEPS);
    return;
  }
  for (const name of FORMER_STEP_ACTIVITIES) if ((await steps[name](deliveryId)) === 'stop') return;
}
