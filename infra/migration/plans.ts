import { UsageError } from '../../domain/failures';
import type { Approval, MigrationPlan, PlanStatus } from '../../domain/migration/plan';
import type { Terms } from '../../domain/migration/terms';
import type { Catalogue, Database } from '../catalogue/database';
import type { MigrationPlan as PlanRow } from '../catalogue/generated/client';
import { fromJson, toJson } from '../catalogue/json';

export interface NewPlan extends Pick<MigrationPlan, 'id' | 'terms' | 'author'> {
  readonly alertKey?: string;
}

export async function addPlan(db: Database, plan: NewPlan): Promise<void> {
  await db.migrationPlan.create({ data: { ...plan, terms: toJson(plan.terms) } });
}

/** By its identifier, or a prefix that no other has. */
export async function findPlan(db: Database, prefix: string): Promise<MigrationPlan> {
  const [found, other] = await db.$queryRaw<PlanRow[]>`
    SELECT * FROM "MigrationPlan" WHERE ${prefix} <> '' AND starts_with(id::text, lower(${prefix})) LIMIT 2`;
  if (other) throw new UsageError('ambiguous-migration', `Several plans start with "${prefix}". Give more of it.`);
  if (found) return planOf(found);
  throw new UsageError('unknown-migration', `There is no plan "${prefix}". "legajo migration list" shows them.`);
}

/** The newest first. */
export async function listPlans(db: Database, where: { alertKey?: string } = {}): Promise<MigrationPlan[]> {
  return (await db.migrationPlan.findMany({ where, orderBy: { createdAt: 'desc' } })).map(planOf);
}

/** A transaction in which nobody else changes the plan. Every change of its state is made in one. */
export function withPlan<Result>(
  catalogue: Catalogue,
  reference: string,
  work: (db: Database, plan: MigrationPlan) => Promise<Result>,
): Promise<Result> {
  return catalogue.transaction(async (db) => {
    const { id } = await findPlan(db, reference);
    await db.$queryRaw`SELECT id FROM "MigrationPlan" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    return work(db, await findPlan(db, id));
  });
}

export async function setApproval(db: Database, id: string, { by, at, reference }: Approval): Promise<void> {
  const data = { status: 'approved', approvedBy: by, approvedAt: at, reference };
  await db.migrationPlan.update({ where: { id }, data });
}

export async function updatePlan(
  db: Database,
  id: string,
  data: { status?: PlanStatus; dueAt?: Date | null; runId?: string | null },
): Promise<void> {
  await db.migrationPlan.update({ where: { id }, data });
}

function planOf(row: PlanRow): MigrationPlan {
  const { id, author, createdAt, approvedBy: by, approvedAt: at } = row;
  return {
    ...{ id, status: row.status as PlanStatus, terms: fromJson<Terms>(row.terms), author, createdAt },
    approval: by !== null && at !== null ? { by, at, reference: row.reference ?? undefined } : undefined,
    dueAt: row.dueAt ?? undefined,
    runId: row.runId ?? undefined,
  };
}
