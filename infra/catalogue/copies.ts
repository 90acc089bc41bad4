import type { CheckRow } from '../../domain/package/check-list';
import type { Database } from './database';
import type { Copy } from './generated/client';

/** The columns are described in schema.prisma. */
export type CopyRecord = Readonly<Copy>;

export type NewCopy = Pick<CopyRecord, 'packageId' | 'storeId' | 'version' | 'verifiedAt'> & Partial<CopyRecord>;

export type CopyKey = Pick<CopyRecord, 'packageId' | 'storeId'>;

export async function addCopies(db: Database, copies: readonly NewCopy[]): Promise<void> {
  await db.copy.createMany({ data: [...copies], skipDuplicates: true });
}

export async function updateCopy(
  db: Database,
  { packageId, storeId }: CopyKey,
  change: Partial<Omit<CopyRecord, keyof CopyKey>>,
): Promise<void> {
  await db.copy.updateMany({ where: { packageId, storeId }, data: change });
}

export async function copiesOf(db: Database, packageId: string): Promise<CopyRecord[]> {
  return db.copy.findMany({ where: { packageId } });
}

export async function copyIn(db: Database, { packageId, storeId }: CopyKey): Promise<CopyRecord | undefined> {
  return (await db.copy.findUnique({ where: { packageId_storeId: { packageId, storeId } } })) ?? undefined;
}

/** By store identifier. */
export async function countCopies(db: Database): Promise<Map<string, number>> {
  const groups = await db.copy.groupBy({ by: ['storeId'], _count: true });
  return new Map(groups.map((group) => [group.storeId, group._count]));
}

/** What `CHECK/` lists in one store: each package at the version that this store holds. */
export async function checkListOf(db: Database, storeId: string): Promise<CheckRow[]> {
  return db.$queryRaw`
    SELECT manifest.md5 AS "manifestMd5", package.path FROM "Copy" AS copy
    JOIN "Package" AS package ON package.id = copy."packageId"
    JOIN "File" AS manifest ON manifest."packageId" = package.id AND manifest.path = 'manifest-md5.txt'
      AND manifest.since <= copy.version AND (manifest.until IS NULL OR manifest.until >= copy.version)
    WHERE copy."storeId" = ${storeId}::uuid`;
}
