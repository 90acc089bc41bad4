import type { FormatGoal } from '../../domain/migration/terms';
import type { Database } from '../catalogue/database';
import type { VersionedFile } from '../catalogue/files';
import { Prisma } from '../catalogue/generated/client';
import type { Item } from './items';

export interface SampleFile extends Pick<VersionedFile, 'path' | 'since' | 'size' | 'md5' | 'sha256' | 'objectId'> {
  readonly packageId: string;
}

/** The packages that hold files to convert. */
export function holdersOfFormats(db: Database, goal: FormatGoal, depositor?: number): Promise<Item[]> {
  const owned = depositor === undefined ? Prisma.empty : Prisma.sql`AND package."depositorId" = ${depositor}`;
  return db.$queryRaw`
    SELECT file."packageId", count(*)::int AS files, sum(file.size)::float8 AS bytes
    FROM "File" AS file JOIN "Package" AS package ON package.id = file."packageId"
    WHERE ${isToConvert(goal)} ${owned} GROUP BY 1`;
}

export async function objectsToConvert(db: Database, goal: FormatGoal, packageId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ objectId: string }[]>`
    SELECT "objectId" FROM "File" AS file WHERE "packageId" = ${packageId}::uuid AND ${isToConvert(goal)} ORDER BY path`;
  return rows.map(({ objectId }) => objectId);
}

/** Takes turns among the formats, and within each among the packages. */
export function sampleOf(db: Database, planId: string, goal: FormatGoal, limit: number): Promise<SampleFile[]> {
  return db.$queryRaw`
    SELECT "packageId", path, since, size::float8 AS size, md5, sha256, "objectId" FROM (
      SELECT file.*, row_number() OVER (PARTITION BY puid, file."packageId" ORDER BY path) AS nth
      FROM "File" AS file JOIN "MigrationItem" AS item ON item."packageId" = file."packageId"
      WHERE item."planId" = ${planId}::uuid AND ${isToConvert(goal)}
    ) AS candidate
    ORDER BY row_number() OVER (PARTITION BY puid ORDER BY nth, "packageId"), puid LIMIT ${limit}`;
}

/** An original is never among them: a conversion stands in for it already. */
function isToConvert({ from, derivatives }: FormatGoal): Prisma.Sql {
  const uses = derivatives ? ['master %', 'reference %', 'thumbnail'] : ['master %'];
  return Prisma.sql`(file.until IS NULL AND file.puid = ANY(${from}::text[]) AND file.use LIKE ANY(${uses}::text[]))`;
}
