import { posix } from 'node:path';
import type { Master } from '../../domain/control-batches/coverage';
import { type DeliveredPath, joinPath, pathToText } from '../../domain/naming/delivered-path';
import type { Database } from '../catalogue/database';

/** Those of the works that one depositor has in a control bag's collection. A master that was converted still counts. */
export function mastersBeside(db: Database, bag: { path: string; depositorId: number }): Promise<Master[]> {
  return db.$queryRaw`
    SELECT package.id AS work, file."originalName", true AS "isStored"
    FROM "Package" AS package JOIN "File" AS file ON file."packageId" = package.id
    WHERE package."depositorId" = ${bag.depositorId} AND starts_with(package.path, ${`${posix.dirname(bag.path)}/`})
      AND file.until IS NULL AND file."originalName" IS NOT NULL
      AND (file.use LIKE 'master %' OR file.use IN ('original', 'color card', 'work'))
    ORDER BY package.id, file.path`;
}

/** Those of a run's works that may yet be stored. Without them, a name could seem to fit just one work. */
export async function mastersWaitingIn(db: Database, runId: string): Promise<Master[]> {
  const rows = await db.$queryRaw<{ work: string; name: DeliveredPath; path: DeliveredPath }[]>`
    SELECT work.id AS work, work.name, file.entry->>'path' AS path
    FROM "Delivery" AS work JOIN "DeliveryEntry" AS file ON file."deliveryId" = work.id
    WHERE work."runId" = ${runId}::uuid AND work.status IN ('held', 'awaiting-review', 'acceptable')
      AND file.entry->>'kind' = 'file' AND file.entry->'placement'->>'role' IN ('master', 'colour-card', 'work')
    ORDER BY work.position, file.number`;
  return rows.map(({ work, name, path }) => ({
    work,
    originalName: pathToText(joinPath(name, path)),
    isStored: false,
  }));
}
