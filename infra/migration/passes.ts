import { planCarriedOut, planTurned } from '../../domain/migration/events';
import { approvalOf, type MigrationPlan, type MigrationRequest } from '../../domain/migration/plan';
import { personBehind } from '../../domain/schedules/schedule';
import { recordEvents } from '../archive/events';
import type { Database } from '../catalogue/database';
import { createRun, getRun, type Run } from '../catalogue/runs';
import { adoptTries, reopenItems, tallyOf } from './items';
import { updatePlan } from './plans';

// A pass is one run through the packages that a plan has waiting. Each of these is called inside `withPlan`.

export async function passUnderWay(db: Database, { runId }: MigrationPlan): Promise<Run | undefined> {
  const run = runId === undefined ? undefined : await getRun(db, runId);
  return run?.status === 'running' ? run : undefined;
}

/** Sets the plan running. The answer is the run that is under way already, if there is one. */
export async function openPass(db: Database, plan: MigrationPlan, run: Pick<Run, 'id' | 'startedBy'>): Promise<Run> {
  approvalOf(plan);
  const request: MigrationRequest = { planId: plan.id };
  const { id: runId } = (await passUnderWay(db, plan)) ?? run;
  await createRun(db, { id: runId, kind: 'migration', request, startedBy: run.startedBy });
  const dueAt = plan.terms.everyMs === undefined ? null : undefined;
  await updatePlan(db, plan.id, { status: 'running', runId, dueAt });
  await reopenItems(db, plan.id, 'cancelled');
  await adoptTries(db, plan.id, runId);
  if (runId === run.id || plan.status === 'paused') {
    const turn = planTurned(plan, plan.status === 'paused' ? 'resumed' : 'started');
    await recordEvents(db, { runId, key: run.id, person: personBehind(run) }, [turn]);
  }
  return getRun(db, runId);
}

/** A pass that was cut short leaves the plan paused. A recurring plan is never done: it waits for later arrivals. */
export async function closePass(db: Database, plan: MigrationPlan, { isCutShort = false } = {}): Promise<void> {
  await updatePlan(db, plan.id, { runId: null });
  if (plan.status !== 'running') return;
  const occasion = { runId: plan.runId, key: 'end of the pass' };
  if (isCutShort) {
    await updatePlan(db, plan.id, { status: 'paused' });
    return recordEvents(db, occasion, [planTurned(plan, 'paused')]);
  }
  if (plan.terms.everyMs === undefined) await updatePlan(db, plan.id, { status: 'done' });
  await recordEvents(db, occasion, [planCarriedOut(plan, (await tallyOf(db, plan.id)).outcomes)]);
}
