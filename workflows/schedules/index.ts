import { WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import { executeChild, ParentClosePolicy, proxyActivities, uuid4 } from '@temporalio/workflow';
import type { RunActivities } from '../../activities/runs';
import type { ScheduleActivities } from '../../activities/schedules';
import type { ScheduleName } from '../../domain/schedules/schedule';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';
import { WORKFLOW_OF_RUN, workflowIdOfRun } from '../names';

const { openScheduledRun, closeRun } = proxyActivities<ScheduleActivities & RunActivities>(PATIENT);

/** Records a run, and lasts as long as it does, so that Temporal passes over the starts that fall meanwhile. */
export async function scheduledStart(name: ScheduleName): Promise<void> {
  const runId = await openScheduledRun(name, uuid4());
  try {
    await executeChild(WORKFLOW_OF_RUN[name], {
      workflowId: workflowIdOfRun(runId),
      args: [{ runId }],
      parentClosePolicy: ParentClosePolicy.ABANDON,
    });
  } catch (thrown) {
    if (!(thrown instanceof WorkflowExecutionAlreadyStartedError)) await closeRun(runId, mishapOf(thrown));
  }
}
