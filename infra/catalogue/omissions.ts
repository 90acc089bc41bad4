import type { Extent, LeftToConvert } from '../../domain/alerts/cause';
import { UNKNOWN_FORMAT } from '../../domain/premis/format-xml';
import type { Database } from './database';
import type { VersionedFile } from './files';
import { Prisma } from './generated/client';

// What is still to be done to stored files. Nothing is ticked off: it all follows from the files and their events.

export interface UnscannedFile extends VersionedFile {
  readonly packageId: string;
  readonly packagePath: string;
  readonly objectId: string;
}

const EXTENT = Prisma.sql`count(*)::int AS files, count(DISTINCT f."packageId")::int AS packages`;

/** A master that has been converted is an original from then on. */
const IS_MASTER = Prisma.sql`f.until IS NULL AND f.use LIKE 'master %'`;

const IS_UNSCANNED = Prisma.sql`f.until IS NULL AND f."objectId" IS NOT NULL AND NOT EXISTS (
  SELECT FROM "Event" e WHERE e."objectId" = f."objectId" AND e.type = 'virus check' AND e.outcome <> 'not performed')`;

export async function countUnscanned(db: Database): Promise<Extent> {
  const [extent] = await db.$queryRaw<[Extent]>`SELECT ${EXTENT} FROM "File" f WHERE ${IS_UNSCANNED}`;
  return extent;
}

/** In the order of their packages and paths. */
export async function unscannedFiles(
  db: Database,
  after: { packageId: string; path: string } | undefined,
  limit: number,
): Promise<UnscannedFile[]> {
  const later = after
    ? Prisma.sql`AND (f."packageId", f.path) > (${after.packageId}::uuid, ${after.path})`
    : Prisma.empty;
  return db.$queryRaw`
    SELECT f."packageId", p.path AS "packagePath", f.path, f.since, f.size::float8 AS size, f.md5, f.sha256, f."objectId"
    FROM "File" f JOIN "Package" p ON p.id = f."packageId"
    WHERE ${IS_UNSCANNED} ${later} ORDER BY f."packageId", f.path LIMIT ${limit}`;
}

export function countUnconverted(db: Database): Promise<(Extent & { goal: string; puids: string[] })[]> {
  return db.$queryRaw`
    SELECT skipped.goal, array_agg(DISTINCT coalesce(f.puid, ${UNKNOWN_FORMAT})) AS puids, ${EXTENT}
    FROM "File" f JOIN (
      SELECT DISTINCT "objectId", split_part(detail, ':', 1) AS goal FROM "Event"
      WHERE type = 'normalization' AND outcome = 'not performed'
    ) AS skipped USING ("objectId")
    WHERE ${IS_MASTER} GROUP BY 1 ORDER BY 1`;
}

/** A problem's path starts inside the work's folder, and an original name starts with that folder. */
export function countLeftToConvert(db: Database): Promise<LeftToConvert[]> {
  return db.$queryRaw`
    SELECT coalesce(f.puid, ${UNKNOWN_FORMAT}) AS puid, count(*)::int AS files,
      (array_agg(f."originalName" || ' in ' || f."packageId" ORDER BY f."packageId", f.path))[1:5] AS examples
    FROM "File" f JOIN (
      SELECT DISTINCT d."packageId", problem->>'path' AS path
      FROM "DeliveryStep" s JOIN "Delivery" d ON d.id = s."deliveryId", jsonb_array_elements(s.problems) AS problem
      WHERE s.name = 'examine' AND s.problems @> '[{"code": "manual-conversion"}]' AND problem->>'code' = 'manual-conversion'
    ) AS asked ON asked."packageId" = f."packageId" AND asked.path = substr(f."originalName", strpos(f."originalName", '/') + 1)
    WHERE ${IS_MASTER} GROUP BY 1`;
}
