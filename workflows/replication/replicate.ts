import { CancellationScope, continueAsNew, proxyActivities } from '@temporalio/workflow';
import type { BatchStep, ReplicationActivities } from '../../activities/replication';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';

export interface ReplicateInput {
  readonly runId: string;
  /** How many batches one history takes. */
  readonly batchesAtOnce?: number;
}

const { openReplication, replicateBatch, verifyBatchForRetirement, concludeRetirement, closeRun } = proxyActivities<
  ReplicationActivities & RunActivities
>(PATIENT);

/** In this order, each until it has no more to do. */
const STEPS: readonly BatchStep[] = [replicateBatch, verifyBatchForRetirement];

/** Brings stores up to date, and retires one if asked. The catalogue knows how far the run is, so no history needs to. */
export async function replicate(input: ReplicateInput): Promise<void> {
  const { runId, batchesAtOnce = 500 } = input;
  let mishap: Mishap | undefined;
  let isOver = true;
  try {
    await openReplication(runId);
    isOver = await takeSteps(runId, batchesAtOnce);
    if (isOver) await concludeRetirement(runId);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  if (!isOver && !mishap) await continueAsNew<typeof replicate>(input);
  await CancellationScope.nonCancellable(() => closeRun(runId, mishap));
}

/** False if the batches ran out first. */
async function takeSteps(runId: string, batches: number): Promise<boolean> {
  for (const step of STEPS) {
    while (await step(runId)) if (--batches === 0) return false;
  }
  return true;
}
