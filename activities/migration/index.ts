import { approvalOf, type MigrationPlan, type MigrationRequest } from '../../domain/migration/plan';
import type { Database } from '../../infra/catalogue/database';
import { getRun, type Run } from '../../infra/catalogue/runs';
import { tallyOf } from '../../infra/migration/items';
import { closePass } from '../../infra/migration/passes';
import { withPlan } from '../../infra/migration/plans';
import { cancelWaitingRevisions, outcomesOfRun } from '../../infra/revision/queue';
import { durably } from '../durably';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';
import { queueNext } from './queue-next';
import { startDue, type Turn } from './start-due';

export interface MigrationActivities {
  /** Fails for a plan that is not approved. `unfinished` are revisions that were queued and never concluded. */
  readonly openMigrationBatch: (runId: string) => Promise<{ unfinished: string[]; concurrency: number }>;
  readonly queueNextMigration: (runId: string, revisionId: string) => Promise<boolean>;
  /** False if there is more to do, as when the plan was resumed while its run was stopping. */
  readonly concludeMigrationPass: (runId: string) => Promise<boolean>;
  readonly abandonMigrationPass: (runId: string) => Promise<void>;
  readonly startDueMigration: (planId: string, newRunId: string) => Promise<Turn>;
}

export function migrationActivities(workshop: Workshop): MigrationActivities {
  const { archive } = workshop;
  const { catalogue, settings } = archive;

  function withPlanOfRun<Result>(
    runId: string,
    work: (db: Database, plan: MigrationPlan, run: Run) => Promise<Result>,
  ): Promise<Result> {
    return runActivity(workshop, runId, async () => {
      const run = await getRun<MigrationRequest>(catalogue.db, runId);
      return withPlan(catalogue, run.request.planId, (db, plan) => work(db, plan, run));
    });
  }

  return {
    openMigrationBatch: (runId) =>
      withPlanOfRun(runId, async (db, plan) => {
        approvalOf(plan);
        if (plan.status === 'cancelled') await cancelWaitingRevisions(db, runId);
        const waiting = await outcomesOfRun(db, runId, { status: 'waiting' });
        return { unfinished: waiting.map(({ id }) => id), concurrency: settings.concurrency };
      }),
    queueNextMigration: (runId, revisionId) =>
      withPlanOfRun(runId, (db, plan, run) => queueNext(db, plan, run, revisionId)),
    concludeMigrationPass: (runId) =>
      withPlanOfRun(runId, async (db, plan) => {
        if (plan.runId !== runId) return true;
        if (plan.status === 'running' && (await tallyOf(db, plan.id)).outcomes.waiting > 0) return false;
        await closePass(db, plan);
        return true;
      }),
    abandonMigrationPass: (runId) =>
      withPlanOfRun(runId, async (db, plan) => {
        await cancelWaitingRevisions(db, runId);
        if (plan.runId === runId) await closePass(db, plan, { isCutShort: true });
      }),
    startDueMigration: (planId, newRunId) => durably(() => startDue(archive, planId, newRunId)),
  };
}
