import type { InteractiveWork } from '../../domain/alerts/cause';
import type { Database } from './database';

export function interactiveWorks(db: Database): Promise<InteractiveWork[]> {
  return db.$queryRaw`
    SELECT id, title, metadata->'environment'->>'tested' AS tested, "createdAt" AS "storedAt" FROM "Package"
    WHERE id IN (SELECT "packageId" FROM "File" WHERE use = 'work') ORDER BY id`;
}
