import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { validate as isUuid } from 'uuid';
import { exists } from '../staging/folders';
import type { Archive } from './archive';

/**
 * Removes what this machine had staged for works and revisions that another has finished meanwhile. A folder that the
 * catalogue does not know may be another archive's, and stays.
 */
export async function clearStaleStaging({ stagingRoot, catalogue: { db } }: Archive): Promise<void> {
  if (!(await exists(stagingRoot))) return;
  const ids = (await readdir(stagingRoot)).map((name) => name.replace(/^revision-/, '')).filter((id) => isUuid(id));
  const stale = await db.$queryRaw<{ name: string }[]>`
    SELECT id::text AS name FROM "Delivery" WHERE id = ANY(${ids}::uuid[]) AND status NOT IN ('running', 'awaiting-review')
    UNION ALL SELECT 'revision-' || id FROM "Revision" WHERE id = ANY(${ids}::uuid[]) AND status <> 'waiting'`;
  for (const { name } of stale) await rm(join(stagingRoot, name), { recursive: true, force: true });
}
