import { WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import { continueAsNew, ParentClosePolicy, proxyActivities, sleep, startChild, uuid4 } from '@temporalio/workflow';
import type { MigrationActivities } from '../../activities/migration';
import { PATIENT } from '../activity-options';
import { workflowIdOfRun } from '../names';
import { migrationPlan } from './migration-plan';

const { startDueMigration } = proxyActivities<MigrationActivities>(PATIENT);

/** Starts a plan on its date, and a recurring one at each interval. It is no run, so no command waits for it. */
export async function migrationTimer(planId: string): Promise<void> {
  const runId = uuid4();
  const turn = await startDueMigration(planId, runId);
  if (turn.do === 'end') return;
  if (turn.do === 'wait') await sleep(turn.ms);
  if (turn.do === 'start') await startPass(runId);
  await continueAsNew<typeof migrationTimer>(planId);
}

async function startPass(runId: string): Promise<void> {
  try {
    await startChild(migrationPlan, {
      workflowId: workflowIdOfRun(runId),
      args: [{ runId }],
      parentClosePolicy: ParentClosePolicy.ABANDON,
    });
  } catch (thrown) {
    // A worker that starts takes up every recorded run, and may have come first.
    if (!(thrown instanceof WorkflowExecutionAlreadyStartedError)) throw thrown;
  }
}
