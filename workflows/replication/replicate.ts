import { CancellationScope, continueAsNew, proxyActivities, workflowInfo } from '@temporalio/workflow';
import type { BatchStep, ReplicationActivities } from '../../activities/replication';
import type { RevisionActivities } from '../../activities/revision';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';
import { recordChecks } from './record-checks';

export interface ReplicateInput {
  readonly runId: string;
  /** How many batches one history takes. */
  readonly batchesAtOnce?: number;
}

const {
  openReplication,
  replicateBatch,
  verifyBatchForRetirement,
  concludeRetirement,
  cancelWaitingRevisions,
  closeRun,
} = proxyActivities<ReplicationActivities & RevisionActivities & RunActivities>(PATIENT);

const retire: BatchStep = (runId) => concludeRetirement(runId).then(() => false);

/** In this order, each until it has no more to do. A store is retired before the new versions, so it is not written to. */
const STEPS: readonly BatchStep[] = [replicateBatch, verifyBatchForRetirement, retire, recordChecks];

/** Brings stores up to date, and retires one if asked. The catalogue knows how far the run is, so no history needs to. */
export async function replicate(input: ReplicateInput): Promise<void> {
  const { runId, batchesAtOnce = 500 } = input;
  let mishap: Mishap | undefined;
  let isOver = true;
  try {
    await openReplication(runId);
    isOver = await takeSteps(runId, batchesAtOnce);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  if (!isOver && !mishap) await continueAsNew<typeof replicate>(input);
  await CancellationScope.nonCancellable(async () => {
    if (mishap) await cancelWaitingRevisions(runId);
    await closeRun(runId, mishap);
  });
}

/** False if the batches or the history ran out first. */
async function takeSteps(runId: string, batches: number): Promise<boolean> {
  for (const step of STEPS) {
    while (await step(runId)) if (--batches === 0 || workflowInfo().continueAsNewSuggested) return false;
  }
  return true;
}
