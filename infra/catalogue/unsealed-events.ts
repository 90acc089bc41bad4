import type { LoggedEvent } from '../../domain/ledger/segment';
import type { Database } from './database';
import { loggedEvents, LOGGING_LOCK } from './events';
import { Prisma } from './generated/client';

/** One that claims a place in the part of the log that is sealed complete is never sealed, so an audit keeps naming it. */
const IS_PAST_THE_SEAL = Prisma.sql`position > coalesce((SELECT complete FROM "Segment" ORDER BY number DESC LIMIT 1), 0)`;

const UNSEALED = Prisma.sql`FROM "UnsealedEvent" JOIN "Event" AS event ON event.id = "eventId" WHERE ${IS_PAST_THE_SEAL}`;

/** The earliest first. It walks the log from `after`: a join would go through all that wait, for each segment. */
export function unsealedEvents(db: Database, limit: number, after = 0): Promise<LoggedEvent[]> {
  return loggedEvents(
    db,
    Prisma.sql`${IS_PAST_THE_SEAL} AND position > ${after}::bigint
      AND (SELECT true FROM "UnsealedEvent" WHERE "eventId" = id) ORDER BY position LIMIT ${limit}`,
  );
}

export async function countUnsealed(db: Database): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`SELECT count(*)::int AS count ${UNSEALED}`;
  return row?.count ?? 0;
}

/** No event up to this position can still appear. It is 0 while an open transaction may hold an earlier one. */
export async function settledPosition(db: Database): Promise<number> {
  const [row] = await db.$queryRaw<{ position: number | null }[]>`
    SELECT CASE WHEN pg_try_advisory_xact_lock(${LOGGING_LOCK}) THEN (SELECT max(position)::float8 FROM "Event") END AS position`;
  return row?.position ?? 0;
}

/** Whether an event waits that no run will seal when it ends. */
export function hasStrayUnsealed(db: Database): Promise<boolean> {
  return anyUnsealed(db, Prisma.sql`NOT EXISTS (SELECT FROM "Run" WHERE id = event."runId" AND status = 'running')`);
}

/** Whether an event waits that changed a package or a register. Reading, checking, copying and seeing to stores do not. */
export function hasUnsealedChange(db: Database): Promise<boolean> {
  return anyUnsealed(
    db,
    Prisma.sql`NOT recovered AND store IS NULL AND type NOT IN ('dissemination', 'fixity check', 'replication', 'recovery')`,
  );
}

async function anyUnsealed(db: Database, condition: Prisma.Sql): Promise<boolean> {
  return (await db.$queryRaw<unknown[]>`SELECT 1 ${UNSEALED} AND ${condition} LIMIT 1`).length > 0;
}

/** Those that were logged, never sealed, and are gone. */
export async function vanishedUnsealed(db: Database): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT "eventId" AS id FROM "UnsealedEvent" WHERE NOT EXISTS (SELECT FROM "Event" WHERE id = "eventId")`;
  return rows.map(({ id }) => id);
}

/** The events strictly between each pair of positions, but for those past `complete` that wait to be sealed. */
export function eventsBetween(
  db: Database,
  gaps: readonly (readonly [after: number, before: number])[],
  complete: number,
  limit: number,
): Promise<LoggedEvent[]> {
  const [afters, befores] = [gaps.map(([after]) => String(after)), gaps.map(([, before]) => String(before))];
  return loggedEvents(
    db,
    Prisma.sql`id IN (
      SELECT id FROM unnest(${afters}::text[], ${befores}::text[]) AS gap(after, before), LATERAL (
        SELECT id FROM "Event"
        WHERE position >= CASE gap.after WHEN '-Infinity' THEN -9223372036854775807 - 1 ELSE gap.after::bigint + 1 END
          AND position <= CASE gap.before WHEN 'Infinity' THEN 9223372036854775807 ELSE gap.before::bigint - 1 END
          AND (position <= ${complete}::bigint OR NOT EXISTS (SELECT FROM "UnsealedEvent" WHERE "eventId" = id))
      ) AS found
    ) ORDER BY position LIMIT ${limit}`,
  );
}
