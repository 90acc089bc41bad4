import { ActivityFailure, proxyActivities, TimeoutFailure } from '@temporalio/workflow';
import type { DepositActivities, PackageActivities } from '../activities/ingest';
import { STAGING_LOST } from '../domain/ingest/standing';
import { onWorker, PATIENT } from './activity-options';
import { mishapOf } from './mishap';

const { assignWorker } = proxyActivities<DepositActivities>(PATIENT);

/** A staging disc that spoils files this often will not do better the next time. */
const MAX_LOSSES = 3;

type Procedure = (steps: PackageActivities) => Promise<void>;

/** Runs procedures on the worker that has a delivery's files, from the top again if that worker or its files are gone. */
export function stagingWorkerOf(deliveryId: string): (procedure: Procedure) => Promise<void> {
  let queue: string | undefined;
  let losses = 0;

  return async (procedure) => {
    for (;;) {
      queue ??= await assignWorker(deliveryId);
      try {
        await procedure(proxyActivities<PackageActivities>(onWorker(queue)));
        return;
      } catch (thrown) {
        if (nobodyTookIt(thrown)) queue = undefined;
        else if (!stagingWasLost(thrown) || ++losses > MAX_LOSSES) throw thrown;
      }
    }
  };
}

function nobodyTookIt(thrown: unknown): boolean {
  const cause = thrown instanceof ActivityFailure ? thrown.cause : undefined;
  return cause instanceof TimeoutFailure && cause.timeoutType === 'SCHEDULE_TO_START';
}

function stagingWasLost(thrown: unknown): boolean {
  const mishap = mishapOf(thrown);
  return mishap.kind === 'failed' && mishap.code === STAGING_LOST;
}
