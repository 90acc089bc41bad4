import { slicesOf } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import { UsageError } from '../../domain/failures';
import type { FileUse } from '../../domain/mets/package-description';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { identifierIn } from '../../domain/package/identifiers';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from './database';
import type { Package as PackageRow } from './generated/client';
import { jsonText, ROWS_AT_ONCE, toJson } from './json';

/** The columns are described in schema.prisma. */
export interface PackageRecord extends Omit<PackageRow, 'bytes' | 'deliveredName' | 'metadata'> {
  readonly bytes: number;
  readonly deliveredName: DeliveredPath;
}

export interface FileRecord extends Fixity {
  /** From the bag's root. */
  readonly path: string;
  readonly objectId?: string;
  readonly use?: FileUse;
  readonly originalName?: string;
  readonly puid?: string;
  readonly formatName?: string;
  readonly formatVersion?: string;
  readonly mimeType?: string;
}

export interface CopyRecord {
  readonly packageId: string;
  readonly storeId: string;
  readonly version: number;
  readonly verifiedAt: Date;
}

const BULKY = { metadata: true } as const;

export async function addPackage(
  db: Database,
  record: PackageRecord,
  metadata: WorkMetadata,
  files: readonly FileRecord[],
): Promise<void> {
  const title = JSON.parse(jsonText(record.title)) as string;
  await db.package.create({ data: { ...record, title, metadata: toJson(metadata) }, select: { id: true } });
  for (const slice of slicesOf(files, ROWS_AT_ONCE)) {
    const rows = jsonText(slice.map((file) => ({ ...file, packageId: record.id })));
    await db.$executeRaw`INSERT INTO "File" SELECT * FROM json_populate_recordset(NULL::"File", ${rows}::json)`;
  }
}

export async function addCopies(db: Database, copies: readonly CopyRecord[]): Promise<void> {
  await db.copy.createMany({ data: [...copies], skipDuplicates: true });
}

export async function copiesOf(db: Database, packageId: string): Promise<CopyRecord[]> {
  return db.copy.findMany({ where: { packageId } });
}

/** The oldest package made from a delivery with this fingerprint. */
export async function packageWithFingerprint(db: Database, fingerprint: string): Promise<PackageRecord | undefined> {
  const row = await db.package.findFirst({ where: { fingerprint }, omit: BULKY, orderBy: { createdAt: 'asc' } });
  return row ? packageOf(row) : undefined;
}

export async function isRegistered(db: Database, id: string): Promise<boolean> {
  return (await db.package.count({ where: { id } })) > 0;
}

/** By its UUID, a prefix of it that no other has, or its path. */
export async function findPackage(db: Database, reference: string): Promise<PackageRecord> {
  const range = uuidsStartingWith(identifierIn(reference) ?? reference);
  const rows = range ? await db.package.findMany({ where: { id: range }, omit: BULKY, take: 2 }) : [];
  if (rows.length > 1) {
    throw new UsageError('ambiguous-package', `Several packages start with "${reference}". Give more of the identifier.`);
  }
  if (rows[0]) return packageOf(rows[0]);
  throw new UsageError('unknown-package', `There is no package "${reference}". "legajo packages list" shows them all.`);
}

export async function listPackages(
  db: Database,
  page: { limit?: number; offset?: number },
): Promise<{ total: number; packages: PackageRecord[] }> {
  const rows = await db.package.findMany({ omit: BULKY, orderBy: { id: 'asc' }, take: page.limit, skip: page.offset });
  return { total: await db.package.count(), packages: rows.map(packageOf) };
}

/** Sorted by path. */
export async function filesOf(db: Database, packageId: string): Promise<FileRecord[]> {
  const files: FileRecord[] = [];
  for (;;) {
    const [result] = await db.$queryRaw<{ rows: string | null }[]>`
      SELECT json_strip_nulls(json_agg(page))::text AS rows FROM (
        SELECT path, size, md5, sha256, "objectId", use, "originalName", puid, "formatName", "formatVersion", "mimeType"
        FROM "File" WHERE "packageId" = ${packageId}::uuid AND path > ${files.at(-1)?.path ?? ''}
        ORDER BY path LIMIT ${ROWS_AT_ONCE}
      ) AS page`;
    const page = JSON.parse(result?.rows ?? '[]') as FileRecord[];
    files.push(...page);
    if (page.length < ROWS_AT_ONCE) return files;
  }
}

/** What `CHECK/` lists in one store. */
export async function checkListOf(db: Database, storeId: string): Promise<{ manifestMd5: string; path: string }[]> {
  return db.$queryRaw`
    SELECT "manifestMd5", path FROM "Package" JOIN "Copy" ON "packageId" = id
    WHERE "storeId" = ${storeId}::uuid ORDER BY path COLLATE "C"`;
}

function uuidsStartingWith(prefix: string): { gte: string; lte: string } | undefined {
  const digits = prefix.toLowerCase().replaceAll('-', '');
  if (!/^[0-9a-f]{1,32}$/.test(digits)) return undefined;
  const filled = (filler: string): string => digits.padEnd(32, filler).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return { gte: filled('0'), lte: filled('f') };
}

function packageOf(row: Omit<PackageRow, keyof typeof BULKY>): PackageRecord {
  return { ...row, bytes: Number(row.bytes), deliveredName: row.deliveredName as DeliveredPath };
}
