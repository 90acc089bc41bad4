import type { FixityAges, HeldWorks } from '../../domain/alerts/cause';
import type { Spread } from '../../domain/alerts/coverage';
import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import type { Database } from './database';
import { listStores } from './stores';

// How the archive stands as a whole.

export interface Month {
  /** `2026-03`, in UTC. */
  readonly month: string;
  readonly packages: number;
  readonly files: number;
  readonly bytes: number;
}

/** Takes as long for any archive, since it stops counting there. */
export async function holdsMoreFilesThan(db: Database, files: number): Promise<boolean> {
  return (await db.$queryRaw<unknown[]>`SELECT 1 AS found FROM "File" OFFSET ${files} LIMIT 1`).length > 0;
}

/** The packages that came in each month, at their present size. */
export function growthByMonth(db: Database): Promise<Month[]> {
  return db.$queryRaw`
    SELECT to_char("createdAt" AT TIME ZONE 'UTC', 'YYYY-MM') AS month, count(*)::int AS packages,
      sum("fileCount")::float8 AS files, sum(bytes)::float8 AS bytes
    FROM "Package" GROUP BY 1 ORDER BY 1`;
}

/** However many the packages, they are spread over the stores in only a few ways. */
export async function spreadsOfPackages(db: Database): Promise<Spread[]> {
  const rows = await db.$queryRaw<(Omit<Spread, 'stores'> & { storeIds: string[] })[]>`
    SELECT profile, "storeIds"::text[], count(*)::int AS packages, sum(bytes)::float8 AS bytes FROM (
      SELECT p.profile, p.bytes, array_remove(array_agg(c."storeId" ORDER BY c."storeId"), NULL) AS "storeIds"
      FROM "Package" p LEFT JOIN "Copy" c
        ON c."packageId" = p.id AND c.version >= p.version AND c."changingTo" IS NULL AND NOT c.damaged
      GROUP BY p.id
    ) AS spread GROUP BY profile, spread."storeIds"`;
  const stores = await listStores(db);
  return rows.map(({ storeIds, ...row }) => ({ ...row, stores: stores.filter(({ id }) => storeIds.includes(id)) }));
}

/** A copy that was last verified before `dueBefore` is overdue. */
export function agesOfChecks(db: Database, dueBefore: Date): Promise<FixityAges['stores']> {
  return db.$queryRaw`
    SELECT s.id, s.name, min(c."verifiedAt") AS "oldestCheck", count(*) FILTER (WHERE c."verifiedAt" < ${dueBefore})::int AS overdue
    FROM "Store" s JOIN "Copy" c ON c."storeId" = s.id WHERE s.state <> 'retired' GROUP BY s.id ORDER BY s."createdAt", s.name`;
}

/** The works of a check wait for nobody, even if its findings were never taken. */
export async function heldWorksByRun(db: Database): Promise<HeldWorks[]> {
  const rows = await db.$queryRaw<{ runId: string; count: number; names: DeliveredPath[] }[]>`
    SELECT "runId", count(*)::int AS count, (array_agg(name ORDER BY position))[1:5] AS names
    FROM "Delivery" WHERE status = 'held' AND "runId" IN (SELECT id FROM "Run" WHERE kind = 'ingest') GROUP BY 1`;
  return rows.map((row) => ({ ...row, names: row.names.map((name) => pathToText(name)) }));
}

export async function countWaitingWorks(db: Database): Promise<{ held: number; awaitingReview: number }> {
  return {
    held: await db.delivery.count({ where: { status: 'held', run: { kind: 'ingest' } } }),
    awaitingReview: await db.delivery.count({ where: { status: 'awaiting-review' } }),
  };
}

export async function endOfLastWatch(db: Database): Promise<Date | undefined> {
  const { _max } = await db.run.aggregate({ where: { kind: 'watch', status: 'done' }, _max: { endedAt: true } });
  return _max.endedAt ?? undefined;
}
