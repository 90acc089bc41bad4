import type { AlertRow } from '../../domain/reports/alerts';
import type { EventRow, Excerpt, Tally } from '../../domain/reports/tally';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { instant, selectRows } from './select-rows';

const MOST_LISTED = 200;

/** Each file has an ingestion event too. */
export const ENDS_INGEST = Prisma.sql`type = 'ingestion' AND "objectId" IS NULL`;

/** Damage in a store, a repair that failed, or a virus. A delivery's wrong checksum is its rejection instead. */
export const IS_INCIDENT = Prisma.sql`
  outcome = 'failure' AND (type IN ('recovery', 'replication', 'virus check') OR (type = 'fixity check' AND store IS NOT NULL))`;

export function tallyEvents(db: Database, where: Prisma.Sql): Promise<Tally[]> {
  return selectRows(
    db,
    Prisma.sql`
      SELECT type, outcome, store, CASE WHEN ${ENDS_INGEST} THEN split_part(detail, ' ', -1) END AS ending, count(*) AS count
      FROM "Event" WHERE ${where} GROUP BY 1, 2, 3, 4`,
  );
}

/** The newest, in the order of logging. */
export async function listEvents(db: Database, where: Prisma.Sql): Promise<Excerpt<EventRow>> {
  return excerptOf(
    await selectRows(
      db,
      Prisma.sql`
        SELECT ${instant('"dateTime"')} AS "dateTime", type, outcome, detail, note, "packageId", total,
          (SELECT string_agg(concat_ws(' ', name, version), ', ' ORDER BY name) FROM "Agent" WHERE id = ANY("agentIds")) AS agents
        FROM (
          SELECT position, count(*) OVER () AS total FROM (SELECT position FROM "Event" WHERE ${where} OFFSET 0) AS matching
          ORDER BY position DESC LIMIT ${MOST_LISTED}
        ) AS newest JOIN "Event" USING (position) ORDER BY position`,
    ),
  );
}

export async function listAlerts(db: Database, where: Prisma.Sql): Promise<Excerpt<AlertRow>> {
  return excerptOf(
    await selectRows(
      db,
      Prisma.sql`
        SELECT ${instant('"raisedAt"')} AS "raisedAt", severity, summary, affects, ${instant('"closedAt"')} AS "closedAt",
          count(*) OVER () AS total
        FROM "Alert" WHERE ${where} ORDER BY 1 DESC LIMIT ${MOST_LISTED}`,
    ),
  );
}

function excerptOf<Row>(found: (Row & { total?: number })[]): Excerpt<Row> {
  return { rows: found.map((row) => ({ ...row, total: undefined })), total: found[0]?.total ?? 0 };
}
