import { ApplicationFailure, proxyActivities } from '@temporalio/workflow';
import type { ReplicationActivities } from '../../activities/replication';
import { PATIENT } from '../activity-options';
import { reviseEach } from '../revision/revise-each';

const { nextRecordsOfChecks } = proxyActivities<ReplicationActivities>(PATIENT);

/** Gives the next packages a version whose PREMIS has the checks of a retirement. False once there are none. */
export async function recordChecks(runId: string): Promise<boolean> {
  const { revisionIds, concurrency } = await nextRecordsOfChecks(runId);
  const mishap = await reviseEach(revisionIds, concurrency);
  if (mishap?.kind === 'failed') throw ApplicationFailure.nonRetryable(mishap.message, mishap.code);
  return revisionIds.length > 0;
}
