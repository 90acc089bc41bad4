import type { Database } from './database';
import { Prisma } from './generated/client';

export interface PackageInBrief {
  readonly id: string;
  readonly path: string;
  /** Of its payload. */
  readonly files: number;
  readonly size: number;
}

const SELECTIONS = {
  /** Replication has work to do on them. */
  behind: Prisma.sql`(copy.version IS NULL OR copy.version < package.version OR copy."changingTo" IS NOT NULL)`,
  /** The opposite. */
  current: Prisma.sql`(copy.version >= package.version AND copy."changingTo" IS NULL)`,
  /** The store has no copy that counts. */
  uncovered: Prisma.sql`(copy.version IS NULL OR copy.version < package.version OR copy."changingTo" IS NOT NULL OR copy.damaged)`,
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

/** Whether any run is under way that gives packages new versions. */
export async function isAnyRevisionRunning(db: Database): Promise<boolean> {
  return (await db.run.count({ where: { status: 'running', kind: { in: ['revision', 'migration'] } } })) > 0;
}

function selected(storeId: string, selection: Selection): Prisma.Sql {
  return Prisma.sql`
    FROM "Package" AS package
    LEFT JOIN "Copy" AS copy ON copy."packageId" = package.id AND copy."storeId" = ${storeId}::uuid
    WHERE ${SELECTIONS[selection]}`;
}
