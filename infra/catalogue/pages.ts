import type { LoggedEvent } from '../../domain/ledger/segment';
import { depositorCode } from '../../domain/package/identifiers';
import type { Database } from './database';
import { conditionsOf, type EventFilter, loggedEvents } from './events';
import type { VersionedFile } from './files';
import { Prisma } from './generated/client';
import type { PackageRecord } from './packages';
import type { RunKind, RunStatus } from './runs';

/** The rows that follow the one with the key `after`. */
export interface Stretch {
  readonly after?: string;
  readonly limit: number;
  /** Only those of these depositors. */
  readonly depositors?: readonly number[];
}

export interface FileFilter {
  readonly use?: string;
  readonly mimeTypes?: readonly string[];
  /** A path from the bag's root, or a UUID. */
  readonly file?: string;
}

export interface ListedPackage {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly version: number;
  /** Those of the bag's payload. */
  readonly files: number;
  readonly bytes: number;
  readonly profile: string;
  readonly depositor: string;
  readonly createdAt: Date;
}

type Condition = Prisma.Sql | '' | undefined;

/** In the order of their identifiers. */
export async function packagesAfter(db: Database, { after, limit, depositors }: Stretch): Promise<ListedPackage[]> {
  const rows = await db.package.findMany({
    where: { id: { gt: after }, depositorId: depositors && { in: [...depositors] } },
    omit: { metadata: true },
    orderBy: { id: 'asc' },
    take: limit,
  });
  return rows.map(summaryOf);
}

export function summaryOf(
  record: Omit<PackageRecord, 'bytes' | 'deliveredName'> & { bytes: number | bigint },
): ListedPackage {
  const { id, path, title, version, fileCount: files, bytes, profile, depositorId, createdAt } = record;
  const depositor = depositorCode(depositorId);
  return { id, path, title, version, files, bytes: Number(bytes), profile, depositor, createdAt };
}

/** In the order of their paths. */
export async function filesAfter(
  db: Database,
  { id, version }: { id: string; version: number },
  { after, limit, use, mimeTypes, file }: Stretch & FileFilter,
): Promise<VersionedFile[]> {
  const where = allOf([
    Prisma.sql`"packageId" = ${id}::uuid AND since <= ${version}::int AND (until IS NULL OR until >= ${version}::int)`,
    after && Prisma.sql`path > ${after}`,
    use && Prisma.sql`use = ${use}`,
    mimeTypes && Prisma.sql`"mimeType" = ANY(${mimeTypes}::text[])`,
    file && Prisma.sql`(path = ${file} OR "objectId"::text = lower(${file}))`,
  ]);
  const [result] = await db.$queryRaw<{ rows: string | null }[]>`
    SELECT json_strip_nulls(json_agg(page))::text AS rows
    FROM (SELECT * FROM "File" WHERE ${where} ORDER BY path LIMIT ${limit}) AS page`;
  return JSON.parse(result?.rows ?? '[]') as VersionedFile[];
}

/** The newest first. A key holds the start as well, since the run that ended a page may be a check that is gone. */
export function runsAfter(
  db: Database,
  { after, limit, depositors, status, kind }: Stretch & { status?: RunStatus; kind?: RunKind },
): Promise<{ id: string; key: string }[]> {
  const key = Prisma.sql`(to_char("startedAt", 'YYYYMMDDHH24MISSMS') || id::text) COLLATE "C"`;
  const where = allOf([
    after && Prisma.sql`${key} < ${after}`,
    status && Prisma.sql`status = ${status}`,
    kind && Prisma.sql`kind = ${kind}`,
    depositors &&
      Prisma.sql`kind IN ('ingest', 'check') AND request->>'depositor' = ANY(${depositors.map(String)}::text[])`,
  ]);
  return db.$queryRaw`SELECT id, ${key} AS key FROM "Run" WHERE ${where} ORDER BY key DESC LIMIT ${limit}`;
}

/** The key is the position in the log. */
export function eventsAfter(
  db: Database,
  query: Stretch & EventFilter & { newestFirst: boolean },
): Promise<LoggedEvent[]> {
  const { after, limit, depositors, newestFirst } = query;
  const where = allOf([
    after && (newestFirst ? Prisma.sql`position < ${after}::bigint` : Prisma.sql`position > ${after}::bigint`),
    depositors && Prisma.sql`(${Prisma.join([Prisma.sql`false`, ...depositors.map(isOfDepositor)], ' OR ')})`,
    ...conditionsOf(query),
  ]);
  return loggedEvents(
    db,
    Prisma.sql`${where} ORDER BY position ${Prisma.raw(newestFirst ? 'DESC' : 'ASC')} LIMIT ${limit}`,
  );
}

function isOfDepositor(number: number): Prisma.Sql {
  const [first, last] = ['0', 'f'].map((digit) => depositorCode(number).padEnd(32, digit));
  return Prisma.sql`"packageId" BETWEEN ${first}::uuid AND ${last}::uuid`;
}

function allOf(conditions: readonly Condition[]): Prisma.Sql {
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((each) => typeof each === 'object')], ' AND ');
}
