import { depositorCode } from '../../domain/package/identifiers';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { CopyRecord } from './copies';
import type { Database } from './database';
import { addFiles, type VersionedFile } from './files';
import { Prisma } from './generated/client';
import { storable, toJson } from './json';
import type { PackageRecord } from './packages';

export interface KnownVersions {
  readonly path: string;
  readonly version: number;
  /** By version, the SHA-256 of a file that differs in each. */
  readonly digests: ReadonlyMap<number, string>;
}

export async function knownVersions(db: Database, id: string, tellingFile: string): Promise<KnownVersions | undefined> {
  const files = { where: { path: tellingFile }, select: { since: true, sha256: true } };
  const row = await db.package.findUnique({ where: { id }, select: { path: true, version: true, files } });
  return row ? { ...row, digests: new Map(row.files.map(({ since, sha256 }) => [since, sha256])) } : undefined;
}

/**
 * Its own run registers it, or clears it away. Not so if the log says that it was stored, and the catalogue lacks it:
 * then the database is a backup from before that. It is one statement, since the run may register it at any moment.
 */
export async function isBeingIngested(db: Database, packageId: string): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Delivery" AS delivery WHERE "packageId" = ${packageId}::uuid AND (
      EXISTS (SELECT FROM "Package" WHERE id = delivery."packageId")
      OR NOT EXISTS (
        SELECT FROM "Event" WHERE "packageId" = delivery."packageId" AND type = 'ingestion' AND outcome = 'success'))`;
  return rows.length > 0;
}

/** A work that a restored backup has as unfinished would otherwise be stored again, over its own package. */
export async function settleDeliveriesOf(db: Database, packageId: string): Promise<void> {
  await db.delivery.updateMany({ where: { packageId }, data: { status: 'stored', claim: null } });
}

export async function hasCopies(db: Database, storeId: string): Promise<boolean> {
  return (await db.copy.findFirst({ where: { storeId } })) !== null;
}

export async function replacePackage(
  db: Database,
  { id, ...record }: PackageRecord,
  metadata: WorkMetadata,
  files: readonly VersionedFile[],
): Promise<void> {
  const title = storable(record.title);
  await db.package.update({
    where: { id },
    data: { ...record, title, metadata: toJson(metadata) },
    select: { id: true },
  });
  await db.file.deleteMany({ where: { packageId: id } });
  await addFiles(db, id, files);
}

/** Its objects have not been read now, so it counts as verified when the log last says so of that store. */
export async function recordFoundCopy(
  db: Database,
  { packageId, storeId, version, changingTo }: Pick<CopyRecord, 'packageId' | 'storeId' | 'version' | 'changingTo'>,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Copy" ("packageId", "storeId", version, "changingTo", "verifiedAt")
    SELECT package.id, store.id, ${version}::int, ${changingTo}::int, coalesce(
      (SELECT max("dateTime") FROM "Event" AS event WHERE "packageId" = package.id AND "objectId" IS NULL
        AND event.store = store.name AND type IN ('replication', 'fixity check') AND outcome = 'success'),
      package."createdAt")
    FROM "Package" AS package, "Store" AS store WHERE package.id = ${packageId}::uuid AND store.id = ${storeId}::uuid
    ON CONFLICT ("packageId", "storeId") DO UPDATE SET version = EXCLUDED.version, "changingTo" = EXCLUDED."changingTo"
      WHERE "Copy".version < EXCLUDED.version`;
}

const UNNAMED = 'Unnamed depositor ';

/** For a package whose depositor no register names. */
export async function ensureDepositor(db: Database, number: number): Promise<void> {
  await db.depositor.createMany({ data: { number, name: UNNAMED + depositorCode(number) }, skipDuplicates: true });
}

/** The numbers of those that `ensureDepositor` made, and that nobody has named since. */
export async function unnamedDepositors(db: Database): Promise<number[]> {
  const rows = await db.depositor.findMany({ where: { name: { startsWith: UNNAMED } }, select: { number: true } });
  return rows.map(({ number }) => number);
}

/** No number is given again that an event or a package has: a rejected work has events alone. */
export function raiseCounters(db: Database): Promise<void> {
  return raiseTo(db, Prisma.sql`SELECT "packageId" FROM "Event" UNION SELECT id FROM "Package"`);
}

export function reserveNumberOf(db: Database, packageId: string): Promise<void> {
  return raiseTo(db, Prisma.sql`SELECT ${packageId}::uuid`);
}

async function raiseTo(db: Database, identifiers: Prisma.Sql): Promise<void> {
  await db.$executeRaw`
    UPDATE "Depositor" SET "lastPackage" = used.last FROM (
      SELECT ('x' || substr(id::text, 1, 3))::bit(12)::int AS depositor, max(('x' || substr(id::text, 4, 5))::bit(20)::int) AS last
      FROM (${identifiers}) AS given(id) GROUP BY 1
    ) AS used WHERE number = used.depositor AND "lastPackage" < used.last`;
}
