import type { MigrationPlan } from '../../domain/migration/plan';
import type { Problem } from '../../domain/problem';
import type { Database } from '../../infra/catalogue/database';
import { getRun } from '../../infra/catalogue/runs';
import { depositorsOf, type ItemOutcome, outcomesOf, type Tally, tallyOf } from '../../infra/migration/items';
import { findPlan, listPlans } from '../../infra/migration/plans';
import type { Context } from './context';
import { problemsOfRun } from './run-problems';

export type MigrationSummary = MigrationPlan & Tally;

export interface MigrationReport extends MigrationSummary {
  /** Whose authorisation it needs. */
  readonly depositors: readonly string[];
  /** Those that failed come first. */
  readonly items: readonly ItemOutcome[];
}

export const ITEMS_SHOWN = 100;

/** The newest first. */
export async function listMigrations({ archive }: Context): Promise<MigrationSummary[]> {
  const { db } = archive.catalogue;
  const summaries: MigrationSummary[] = [];
  for (const plan of await listPlans(db)) summaries.push(await summaryOf(db, plan));
  return summaries;
}

export async function showMigration(
  { archive }: Context,
  reference: string,
  { limit = ITEMS_SHOWN } = {},
): Promise<MigrationReport> {
  const { db } = archive.catalogue;
  const plan = await findPlan(db, reference);
  return {
    ...(await summaryOf(db, plan)),
    depositors: await depositorsOf(db, plan.id),
    items: await outcomesOf(db, plan.id, limit),
  };
}

export async function problemsOfPass({ archive }: Context, runId: string): Promise<Problem[]> {
  return problemsOfRun(await getRun(archive.catalogue.db, runId), 'The versions that it made stay.');
}

async function summaryOf(db: Database, plan: MigrationPlan): Promise<MigrationSummary> {
  return { ...plan, ...(await tallyOf(db, plan.id)) };
}
