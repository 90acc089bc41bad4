import { slicesOf } from '../../domain/batches';
import type { Extent } from '../../domain/migration/plan';
import type { Problem } from '../../domain/problem';
import type { RevisionStatus } from '../../domain/revision/change';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { jsonText, ROWS_AT_ONCE } from '../catalogue/json';

/** A package that a plan covers, and how much of it. */
export interface Item {
  readonly packageId: string;
  readonly files: number;
  readonly bytes: number;
}

export interface ItemOutcome extends Item {
  readonly path: string;
  readonly status: RevisionStatus;
  /** The version that the plan made. */
  readonly version: number | null;
  readonly problems: readonly Problem[];
}

export interface Tally extends Extent {
  /** Packages, by what has become of them. */
  readonly outcomes: Readonly<Record<RevisionStatus, number>>;
}

const WITH_TRIES = Prisma.sql`"MigrationItem" AS item LEFT JOIN "Revision" AS try ON try.id = item."revisionId"`;
const STATUS = Prisma.sql`coalesce(try.status, 'waiting')`;

/** A package that the plan has already stays as it is, so that no plan migrates one twice. */
export async function addItems(db: Database, planId: string, items: readonly Item[]): Promise<void> {
  for (const slice of slicesOf(items, ROWS_AT_ONCE)) {
    const rows = jsonText(slice.map((item) => ({ ...item, planId })));
    await db.$executeRaw`
      INSERT INTO "MigrationItem" SELECT * FROM json_populate_recordset(NULL::"MigrationItem", ${rows}::json)
      ON CONFLICT DO NOTHING`;
  }
}

export async function nextPackage(db: Database, planId: string): Promise<string | undefined> {
  const where = { planId, revisionId: null };
  return (await db.migrationItem.findFirst({ where, orderBy: { packageId: 'asc' } }))?.packageId;
}

export async function setTry(db: Database, planId: string, packageId: string, revisionId: string): Promise<void> {
  await db.migrationItem.update({ where: { planId_packageId: { planId, packageId } }, data: { revisionId } });
}

export async function isTry(db: Database, planId: string, revisionId: string): Promise<boolean> {
  return (await db.migrationItem.count({ where: { planId, revisionId } })) > 0;
}

/** Puts the packages whose last try ended so back in the queue. */
export async function reopenItems(db: Database, planId: string, status: 'failed' | 'cancelled'): Promise<void> {
  await db.$executeRaw`
    UPDATE "MigrationItem" AS item SET "revisionId" = NULL FROM "Revision" AS try
    WHERE item."planId" = ${planId}::uuid AND try.id = item."revisionId" AND try.status = ${status}`;
}

/** Hands a new run the tries that an earlier one left unfinished. One of them may have half changed a store. */
export async function adoptTries(db: Database, planId: string, runId: string): Promise<void> {
  await db.$executeRaw`
    UPDATE "Revision" AS try SET "runId" = ${runId}::uuid FROM "MigrationItem" AS item
    WHERE item."planId" = ${planId}::uuid AND try.id = item."revisionId" AND try.status = 'waiting'`;
}

export async function tallyOf(db: Database, planId: string): Promise<Tally> {
  const rows = await db.$queryRaw<(Extent & { status: RevisionStatus })[]>`
    SELECT ${STATUS} AS status, count(*)::int AS packages, sum(item.files)::float8 AS files, sum(item.bytes)::float8 AS bytes
    FROM ${WITH_TRIES} WHERE item."planId" = ${planId}::uuid GROUP BY 1`;
  const total = (field: keyof Extent): number => rows.reduce((sum, row) => sum + row[field], 0);
  const outcomes = { waiting: 0, done: 0, unchanged: 0, failed: 0, cancelled: 0 };
  for (const { status, packages } of rows) outcomes[status] = packages;
  return { packages: total('packages'), files: total('files'), bytes: total('bytes'), outcomes };
}

/** Those that failed first, then those with a warning. */
export function outcomesOf(db: Database, planId: string, limit: number): Promise<ItemOutcome[]> {
  return db.$queryRaw`
    SELECT item."packageId", package.path, item.files, item.bytes::float8 AS bytes, ${STATUS} AS status, try.version,
      coalesce(try.problems, '[]') AS problems
    FROM ${WITH_TRIES} JOIN "Package" AS package ON package.id = item."packageId"
    WHERE item."planId" = ${planId}::uuid
    ORDER BY ${STATUS} <> 'failed', coalesce(try.problems, '[]') = '[]', item."packageId" LIMIT ${limit}`;
}

/** The names of those whose packages the plan covers. */
export async function depositorsOf(db: Database, planId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT DISTINCT depositor.name FROM "MigrationItem" AS item
    JOIN "Package" AS package ON package.id = item."packageId"
    JOIN "Depositor" AS depositor ON depositor.number = package."depositorId"
    WHERE item."planId" = ${planId}::uuid ORDER BY 1`;
  return rows.map(({ name }) => name);
}
