import { randomUUID } from 'node:crypto';
import { planApproved, planTurned } from '../../domain/migration/events';
import { firstStart, isBeforeItsStart, requireAllowed } from '../../domain/migration/plan';
import { statement } from '../../domain/migration/terms';
import { isScheduled } from '../../domain/schedules/schedule';
import { recordEvents } from '../../infra/archive/events';
import type { Run } from '../../infra/catalogue/runs';
import { addItems, reopenItems, tallyOf } from '../../infra/migration/items';
import { openPass, passUnderWay } from '../../infra/migration/passes';
import { findPlan, listPlans, setApproval, updatePlan, withPlan } from '../../infra/migration/plans';
import { itemsInScope } from '../../infra/migration/scope';
import { scheduledQueueOf, STANDING_WORKER } from '../worker/queues';
import type { Context, EngineContext } from './context';
import type { RunKey } from './engine';

export interface Authorisation {
  /** Who gave it for the depositor. The person who records it is named too. */
  readonly by: string;
  readonly reference?: string;
}

/** A caller that knows who its users are compares them with the plan's `author` first. */
export async function approveMigration(context: EngineContext, plan: string, given: Authorisation): Promise<void> {
  const { archive, person } = context;
  const reference = given.reference === undefined ? undefined : statement('reference', given.reference);
  const approval = { by: statement('approver’s name', given.by), at: new Date(), reference };
  await withPlan(archive.catalogue, plan, async (db, draft) => {
    requireAllowed(draft, 'approve');
    await setApproval(db, draft.id, approval);
    await updatePlan(db, draft.id, { dueAt: firstStart(draft.terms, approval.at) });
    await recordEvents(db, { key: draft.id, person }, [planApproved(draft, approval, await tallyOf(db, draft.id))]);
  });
  await setMigrationTimers(context);
}

/** Takes up the packages that are waiting, and those that failed. It gives no run if there is none to follow now. */
export async function runMigration(context: EngineContext, reference: string): Promise<RunKey | undefined> {
  const { archive, person } = context;
  const seen = await findPlan(archive.catalogue.db, reference);
  requireAllowed(seen, 'run');
  await setMigrationTimers(context);
  if (isBeforeItsStart(seen.terms, new Date())) return undefined;

  const arrivals = seen.terms.everyMs === undefined ? [] : await itemsInScope(archive, seen.terms);
  const run = await withPlan(archive.catalogue, seen.id, async (db, plan) => {
    requireAllowed(plan, 'run');
    await addItems(db, plan.id, arrivals);
    await reopenItems(db, plan.id, 'failed');
    if (plan.status === 'done' && (await tallyOf(db, plan.id)).outcomes.waiting === 0) return undefined;
    return openPass(db, plan, { id: randomUUID(), startedBy: person });
  });
  return run && start(context, run);
}

/** The packages in hand are finished, and no other is begun. */
export function pauseMigration({ archive, person }: Context, reference: string): Promise<void> {
  return withPlan(archive.catalogue, reference, async (db, plan) => {
    requireAllowed(plan, 'pause');
    await updatePlan(db, plan.id, { status: 'paused' });
    await recordEvents(db, { key: randomUUID(), person }, [planTurned(plan, 'paused')]);
  });
}

export async function resumeMigration(context: EngineContext, reference: string): Promise<RunKey | undefined> {
  const run = await withPlan(context.archive.catalogue, reference, (db, plan) => {
    requireAllowed(plan, 'resume');
    return openPass(db, plan, { id: randomUUID(), startedBy: context.person });
  });
  await setMigrationTimers(context);
  return start(context, run);
}

/** The versions that it has made stay. The answer is the run that is now putting back the packages in hand. */
export async function cancelMigration(context: EngineContext, reference: string): Promise<RunKey | undefined> {
  const { archive, engine, person } = context;
  const run = await withPlan(archive.catalogue, reference, async (db, plan) => {
    requireAllowed(plan, 'cancel');
    await updatePlan(db, plan.id, { status: 'cancelled', dueAt: null });
    await recordEvents(db, { key: randomUUID(), person }, [planTurned(plan, 'cancelled')]);
    return passUnderWay(db, plan);
  });
  if (run) await engine.cancel(run);
  return run && ifAttended(context, run);
}

/** Gives Temporal a timer for each plan that starts by itself, in case it has lost them or never had them. */
export async function setMigrationTimers({ archive, engine }: EngineContext): Promise<void> {
  for (const { id } of (await listPlans(archive.catalogue.db)).filter(({ dueAt }) => dueAt)) {
    const starting = engine.client.workflow.start('migrationTimer', {
      workflowId: `migration-timer-${id}`,
      taskQueue: scheduledQueueOf(archive),
      args: [id],
      workflowIdConflictPolicy: 'USE_EXISTING',
    });
    await engine.reaching(starting);
  }
}

async function start(context: EngineContext, run: Run): Promise<RunKey | undefined> {
  await context.engine.start(run);
  return ifAttended(context, run);
}

/** Only a standing worker goes on with a run that a timer began. */
async function ifAttended({ archive }: Context, run: Run): Promise<RunKey | undefined> {
  const isAttended = !isScheduled(run) || (await archive.catalogue.locks.isHeld(STANDING_WORKER));
  return isAttended ? { id: run.id, kind: run.kind } : undefined;
}
