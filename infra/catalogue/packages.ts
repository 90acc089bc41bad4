import { UsageError } from '../../domain/failures';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { identifierIn } from '../../domain/package/identifiers';
import { isControlBag } from '../../domain/package/layout';
import type { VersionFacts } from '../../domain/package/version-facts';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from './database';
import { addFiles, type FileRecord } from './files';
import type { Package as PackageRow } from './generated/client';
import { storable, toJson } from './json';

/** The columns are described in schema.prisma. */
export interface PackageRecord extends Omit<PackageRow, 'bytes' | 'deliveredName' | 'metadata'> {
  readonly bytes: number;
  readonly deliveredName: DeliveredPath;
}

const BULKY = { metadata: true } as const;

export async function addPackage(
  db: Database,
  record: PackageRecord,
  metadata: WorkMetadata,
  files: readonly FileRecord[],
): Promise<void> {
  const title = storable(record.title);
  await db.package.create({ data: { ...record, title, metadata: toJson(metadata) }, select: { id: true } });
  await addFiles(db, record.id, files);
}

export type { VersionFacts };

export async function setPackageVersion(
  db: Database,
  id: string,
  facts: VersionFacts,
  metadata: WorkMetadata,
): Promise<void> {
  const title = storable(metadata.title);
  await db.package.update({
    where: { id },
    data: { ...facts, title, metadata: toJson(metadata) },
    select: { id: true },
  });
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
  // A control bag's path has no UUID in it.
  const path = reference.replace(/\/+$/, '').split('/').slice(-3).join('/');
  const where = isControlBag(path) ? { path } : range && { id: range };
  const rows = where ? await db.package.findMany({ where, omit: BULKY, take: 2 }) : [];
  if (rows.length > 1) {
    throw new UsageError(
      'ambiguous-package',
      `Several packages start with "${reference}". Give more of the identifier.`,
    );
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

function uuidsStartingWith(prefix: string): { gte: string; lte: string } | undefined {
  const digits = prefix.toLowerCase().replaceAll('-', '');
  if (!/^[0-9a-f]{1,32}$/.test(digits)) return undefined;
  const filled = (filler: string): string =>
    digits.padEnd(32, filler).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return { gte: filled('0'), lte: filled('f') };
}

function packageOf(row: Omit<PackageRow, keyof typeof BULKY>): PackageRecord {
  return { ...row, bytes: Number(row.bytes), deliveredName: row.deliveredName as DeliveredPath };
}
