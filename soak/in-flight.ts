import type { Site } from './site';

export const ACTIVITIES = ['ingest', 'campaign', 'migration', 'books'] as const;

export type Activity = (typeof ACTIVITIES)[number];

// A run's status says nothing here: it is also "running" while it waits out the fault before. These locks are held only
// while a living worker is inside the activity.
const HELD = `
  SELECT DISTINCT activity FROM (
    SELECT 'ingest', 'delivery ' || id FROM "Delivery" WHERE status = 'running'
    UNION ALL SELECT 'migration', 'package ' || "packageId" FROM "Revision" WHERE status = 'waiting'
    UNION ALL VALUES ('campaign', 'fixity campaign'), ('books', 'store bookkeeping')
  ) AS known (activity, lock)
  JOIN pg_locks ON locktype = 'advisory' AND granted AND (classid::bigint << 32 | objid::bigint) = hashtextextended(lock, 0)
  ORDER BY activity`;

/** What the worker is doing at this instant. */
export async function inFlight(site: Site): Promise<Activity[]> {
  return (await site.sql<{ activity: Activity }>(HELD)).map(({ activity }) => activity);
}
