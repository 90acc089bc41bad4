import type { Checked } from '../../domain/fixity/campaign';
import type { Database } from './database';

/** The columns are described in fixity.prisma. */
export interface FixityTask {
  readonly runId: string;
  readonly position: number;
  readonly storeId: string;
  readonly state: 'waiting' | 'checked' | 'skipped';
  readonly version: number;
  readonly files: number;
  readonly bytes: number;
}

export interface PackageTasks {
  readonly id: string;
  readonly path: string;
  readonly tasks: readonly FixityTask[];
}

export interface CopySelection {
  readonly storeIds: readonly string[];
  readonly packageId?: string;
  /** Only the copies that were last verified before this, and those known to be damaged. */
  readonly dueBefore?: Date;
}

export interface TaskCounts extends Checked {
  readonly skipped: number;
  readonly total: number;
}

/** A package's copies stay together, at the place of the one that was verified longest ago. */
export async function planTasks(db: Database, runId: string, selection: CopySelection): Promise<void> {
  const packageId = selection.packageId ?? null;
  const dueBefore = selection.dueBefore?.toISOString() ?? 'infinity';
  await db.$executeRaw`
    INSERT INTO "FixityTask" ("runId", position, "storeId", "packageId")
    SELECT ${runId}::uuid, dense_rank() OVER (ORDER BY oldest, "packageId"), "storeId", "packageId" FROM (
      SELECT "storeId", "packageId", min("verifiedAt") OVER (PARTITION BY "packageId") AS oldest FROM "Copy"
      WHERE "storeId" = ANY(${selection.storeIds}::uuid[])
        AND (${packageId}::uuid IS NULL OR "packageId" = ${packageId}::uuid)
        AND (damaged OR "verifiedAt" < ${dueBefore}::text::timestamptz)
    ) AS due`;
}

export function nextPackages(db: Database, runId: string, limit: number): Promise<PackageTasks[]> {
  return db.$queryRaw`
    SELECT package.id, package.path, next.tasks FROM (
      SELECT position, min("packageId"::text)::uuid AS id, json_agg(task) AS tasks FROM "FixityTask" AS task
      WHERE "runId" = ${runId}::uuid AND state = 'waiting' GROUP BY position ORDER BY position LIMIT ${limit}
    ) AS next JOIN "Package" AS package USING (id) ORDER BY next.position`;
}

export async function saveTask(db: Database, task: FixityTask): Promise<void> {
  await db.$executeRaw`
    UPDATE "FixityTask" SET state = ${task.state}, version = ${task.version}, files = ${task.files}, bytes = ${task.bytes}
    WHERE "runId" = ${task.runId}::uuid AND position = ${task.position} AND "storeId" = ${task.storeId}::uuid`;
}

export async function skipTasksIn(db: Database, runId: string, storeId: string): Promise<void> {
  await db.$executeRaw`
    UPDATE "FixityTask" SET state = 'skipped'
    WHERE "runId" = ${runId}::uuid AND "storeId" = ${storeId}::uuid AND state = 'waiting'`;
}

export async function countTasks(db: Database, runId: string): Promise<TaskCounts> {
  const [counts] = await db.$queryRaw<[TaskCounts]>`
    SELECT count(*)::int AS total, count(*) FILTER (WHERE state = 'skipped')::int AS skipped,
      count(*) FILTER (WHERE state = 'checked')::int AS copies,
      count(DISTINCT position) FILTER (WHERE state = 'checked')::int AS packages,
      coalesce(sum(files), 0)::float8 AS files, coalesce(sum(bytes), 0)::float8 AS bytes
    FROM "FixityTask" WHERE "runId" = ${runId}::uuid`;
  return counts;
}

/** This run's, and any that a run left behind which was cancelled with no worker to tidy up. */
export async function dropTasks(db: Database, runId: string): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "FixityTask" WHERE "runId" = ${runId}::uuid
      OR "runId" NOT IN (SELECT id FROM "Run" WHERE status = 'running')`;
}
