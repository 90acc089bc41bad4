import { CancellationScope, continueAsNew, proxyActivities, uuid4 } from '@temporalio/workflow';
import type { MigrationActivities } from '../../activities/migration';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';
import { reviseEach } from '../revision/revise-each';

export interface MigrationPlanInput {
  readonly runId: string;
  /** How many packages one history takes. */
  readonly packagesAtOnce?: number;
}

const { openMigrationBatch, queueNextMigration, concludeMigrationPass, abandonMigrationPass, closeRun } =
  proxyActivities<MigrationActivities & RunActivities>(PATIENT);

/** Revises the packages that a plan has waiting. It ends when the plan is paused: all waiting is done in the catalogue. */
export async function migrationPlan(input: MigrationPlanInput): Promise<void> {
  const { runId, packagesAtOnce = 100 } = input;
  let mishap: Mishap | undefined;
  let isOver = true;
  try {
    const { unfinished, concurrency } = await openMigrationBatch(runId);
    mishap = (await reviseEach(unfinished, concurrency)) ?? (await migrateBatch(runId, packagesAtOnce, concurrency));
    if (!mishap) isOver = await concludeMigrationPass(runId);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  if (!isOver && !mishap) await continueAsNew<typeof migrationPlan>(input);
  await CancellationScope.nonCancellable(async () => {
    try {
      if (mishap) await abandonMigrationPass(runId);
    } finally {
      await closeRun(runId, mishap);
    }
  });
}

/** Each package is asked for when its turn comes, so a pause waits only for those in hand. */
async function migrateBatch(runId: string, packages: number, concurrency: number): Promise<Mishap | undefined> {
  let mishap: Mishap | undefined;
  const takeInTurn = async (): Promise<void> => {
    while (!mishap && packages-- > 0) {
      const revisionId = uuid4();
      if (!(await queueNextMigration(runId, revisionId))) return;
      mishap = (await reviseEach([revisionId], 1)) ?? mishap;
    }
  };
  const lanes = Array.from({ length: concurrency }, () =>
    takeInTurn().catch((thrown: unknown) => (mishap = mishapOf(thrown))),
  );
  await Promise.all(lanes);
  return mishap;
}
