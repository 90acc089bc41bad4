import type { Workshop } from '../workshop';
import { copyBatch } from './copy-batch';
import { openReplication } from './open';
import { queueRecordsOfChecks } from './record-checks';
import { concludeRetirement } from './retire';
import { sittingActivity } from './sitting';
import { verifyBatch } from './verify-batch';

/** Says whether there may be more to do. A run that has no use for the step says no at once. */
export type BatchStep = (runId: string) => Promise<boolean>;

export interface ReplicationActivities {
  readonly openReplication: (runId: string) => Promise<void>;
  readonly replicateBatch: BatchStep;
  readonly verifyBatchForRetirement: BatchStep;
  readonly concludeRetirement: (runId: string) => Promise<void>;
  readonly nextRecordsOfChecks: (runId: string) => Promise<{ revisionIds: string[]; concurrency: number }>;
}

export function replicationActivities(workshop: Workshop): ReplicationActivities {
  return {
    openReplication: sittingActivity(workshop, openReplication),
    replicateBatch: sittingActivity(workshop, copyBatch),
    verifyBatchForRetirement: sittingActivity(workshop, verifyBatch),
    concludeRetirement: sittingActivity(workshop, concludeRetirement),
    nextRecordsOfChecks: sittingActivity(workshop, async (sitting) => ({
      revisionIds: await queueRecordsOfChecks(sitting),
      concurrency: workshop.archive.settings.concurrency,
    })),
  };
}
