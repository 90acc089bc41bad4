import type { Plan } from '../../domain/formats/plan';
import type { Database } from './database';
import type { PlanVersion as PlanVersionRow } from './generated/client';
import { fromJson, toJson } from './json';

export interface PlanVersion {
  readonly plan: Plan;
  /** The YAML as it was handed in. */
  readonly text: string;
  readonly addedBy: string;
  readonly addedAt: Date;
  readonly approvedBy?: string;
  readonly approvedAt?: Date;
}

/** A version that is already there stays as it is. */
export async function addPlanVersion(db: Database, { plan, ...rest }: PlanVersion): Promise<void> {
  const data = { ...rest, name: plan.name, version: plan.version, plan: toJson(plan) };
  await db.planVersion.createMany({ data, skipDuplicates: true });
}

/** By name, and the oldest version first. */
export async function listPlanVersions(db: Database, name?: string): Promise<PlanVersion[]> {
  const rows = await db.planVersion.findMany({ where: { name }, orderBy: [{ name: 'asc' }, { version: 'asc' }] });
  return rows.map(planVersionOf);
}

export async function newestApprovedPlan(db: Database, name: string): Promise<Plan | undefined> {
  const row = await db.planVersion.findFirst({
    where: { name, approvedAt: { not: null } },
    orderBy: { version: 'desc' },
  });
  return row ? planVersionOf(row).plan : undefined;
}

export async function setPlanApproved(db: Database, { name, version }: Plan, approvedBy: string): Promise<void> {
  await db.planVersion.update({
    where: { name_version: { name, version } },
    data: { approvedBy, approvedAt: new Date() },
  });
}

/** By the label under which packages name their plan. */
export async function countPackagesByPlan(db: Database): Promise<Map<string, number>> {
  const groups = await db.package.groupBy({ by: 'plan', _count: true });
  return new Map(groups.map(({ plan, _count }) => [plan, _count]));
}

function planVersionOf({ plan, text, addedBy, addedAt, approvedBy, approvedAt }: PlanVersionRow): PlanVersion {
  return {
    plan: fromJson<Plan>(plan),
    text,
    addedBy,
    addedAt,
    approvedBy: approvedBy ?? undefined,
    approvedAt: approvedAt ?? undefined,
  };
}
