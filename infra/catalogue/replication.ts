import type { CopyRecord } from './copies';
import type { Database } from './database';
import { Prisma } from './generated/client';

export interface PackageInBrief {
  readonly id: string;
  readonly path: string;
  /** Of its payload. */
  readonly files: number;
  readonly size: number;
}

const OUTDATED = Prisma.sql`(copy.version IS NULL OR copy.version < package.version OR copy."changingTo" IS NOT NULL)`;

const SELECTIONS = {
  /** Replication has work to do on them. See `isUnread`. */
  behind: Prisma.sql`(${OUTDATED} OR (copy."verifiedAt" = package."createdAt" AND NOT copy.damaged))`,
  current: Prisma.sql`NOT ${OUTDATED}`,
  /** The store has no copy that counts. */
  uncovered: Prisma.sql`(${OUTDATED} OR copy.damaged)`,
};

/** Packages, by how one store holds them. */
export type Selection = keyof typeof SELECTIONS;

/** In the order of their identifiers. */
export function packagesFor(
  db: Database,
  storeId: string,
  selection: Selection,
  { after, limit }: { after?: string; limit: number },
): Promise<PackageInBrief[]> {
  const later = after === undefined ? Prisma.empty : Prisma.sql`AND package.id > ${after}::uuid`;
  return db.$queryRaw`
    SELECT package.id, package.path, package."fileCount" AS files, package.bytes::float8 AS size
    ${selected(storeId, selection)} ${later} ORDER BY package.id LIMIT ${limit}`;
}

export async function countPackagesFor(db: Database, storeId: string, selection: Selection): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`SELECT count(*)::int AS count ${selected(storeId, selection)}`;
  return row?.count ?? 0;
}

/** A copy that was found when its store was taken in, and that no event says was ever read, bears its package's date. */
export function isUnread(copy: CopyRecord, { createdAt }: { createdAt: Date }): boolean {
  return copy.verifiedAt.getTime() === createdAt.getTime() && copy.changingTo === null && !copy.damaged;
}

/** Whether a run, of whatever kind, is still to finish a new version of the package. */
export async function isBeingRevised(db: Database, packageId: string): Promise<boolean> {
  const found = await db.$queryRaw<unknown[]>`
    SELECT 1 AS found FROM "Revision" AS revision JOIN "Run" AS run ON run.id = revision."runId"
    WHERE revision."packageId" = ${packageId}::uuid AND revision.status = 'waiting' AND run.status = 'running' LIMIT 1`;
  return found.length > 0;
}

function selected(storeId: string, selection: Selection): Prisma.Sql {
  return Prisma.sql`
    FROM "Package" AS package
    LEFT JOIN "Copy" AS copy ON copy."packageId" = package.id AND copy."storeId" = ${storeId}::uuid
    WHERE ${SELECTIONS[selection]}`;
}
