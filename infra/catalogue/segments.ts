import type { LoggedEvent, Segment, SegmentHeading } from '../../domain/ledger/segment';
import type { Database } from './database';
import { loggedEvents, restoreEvents } from './events';
import { Prisma } from './generated/client';

/** The columns are described in ledger.prisma. */
export interface SegmentRecord extends SegmentHeading {
  readonly sha256: string;
  readonly positions: readonly number[];
  readonly takenIn: boolean;
}

export function newestSegment(db: Database): Promise<SegmentRecord | undefined> {
  return selectSegment(db, Prisma.sql`ORDER BY number DESC LIMIT 1`);
}

export function segmentRecord(db: Database, number: number): Promise<SegmentRecord | undefined> {
  return selectSegment(db, Prisma.sql`WHERE number = ${number}`);
}

/** Of a segment that a rebuild could not read, the next one still names the digest. */
export async function recordedDigest(db: Database, number: number): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ digest: string | null }[]>`
    SELECT coalesce(
      (SELECT sha256 FROM "Segment" WHERE number = ${number}::int),
      (SELECT previous FROM "Segment" WHERE number = ${number}::int + 1)
    ) AS digest`;
  return row?.digest ?? undefined;
}

export async function recordedNumbers(db: Database): Promise<Set<number>> {
  return new Set((await db.$queryRaw<{ number: number }[]>`SELECT number FROM "Segment"`).map(({ number }) => number));
}

export function eventsAt(db: Database, positions: readonly number[]): Promise<LoggedEvent[]> {
  return loggedEvents(db, Prisma.sql`position = ANY(${positions}::bigint[]) ORDER BY position`);
}

export function eventsWithIds(db: Database, ids: readonly string[]): Promise<LoggedEvent[]> {
  return loggedEvents(db, Prisma.sql`id = ANY(${ids}::uuid[])`);
}

/** Its events are sealed by the same statement. */
export async function addSegment(db: Database, segment: Segment, { takenIn }: { takenIn: boolean }): Promise<void> {
  const { number, sha256, previous, sealedAt, complete, events } = segment;
  await db.$executeRaw`
    WITH sealed AS (DELETE FROM "UnsealedEvent" WHERE "eventId" = ANY(${events.map(({ id }) => id)}::uuid[]))
    INSERT INTO "Segment" (number, sha256, previous, "sealedAt", complete, positions, "takenIn")
    VALUES (${number}, ${sha256}, ${previous}, ${sealedAt}::timestamptz, ${complete},
      ${events.map(({ position }) => position)}::bigint[], ${takenIn})`;
}

/** Adds a segment that a store holds, with its events. It needs a transaction. */
export async function restoreSegment(db: Database, segment: Segment): Promise<void> {
  const last = Math.max(segment.complete, ...segment.events.map(({ position }) => position));
  await db.$executeRaw`LOCK TABLE "Event" IN SHARE ROW EXCLUSIVE MODE`;
  await continueAfter(db, last);
  if ((await db.$queryRaw<unknown[]>`SELECT 1 FROM "UnsealedEvent" LIMIT 1`).length > 0) await makeWay(db, segment);
  await restoreEvents(db, segment.events);
  await addSegment(db, segment, { takenIn: true });
}

/**
 * The one change that the log ever undergoes, and only to events that no segment has: those logged since a rebuild
 * move behind the earlier history that has turned up, and one read from a METS gives way to its sealed original.
 */
async function makeWay(db: Database, { events }: Segment): Promise<void> {
  await db.$executeRaw`ALTER TABLE "Event" DISABLE TRIGGER "Event_append_only"`;
  await db.$executeRaw`
    DELETE FROM "Event" WHERE id IN (SELECT "eventId" FROM "UnsealedEvent") AND id = ANY(${events.map(({ id }) => id)}::uuid[])`;
  await db.$executeRaw`
    WITH moved AS MATERIALIZED (
      SELECT id, nextval('"Event_position_seq"') AS position
      FROM (SELECT id FROM "Event" JOIN "UnsealedEvent" ON "eventId" = id ORDER BY position) AS unsealed
    )
    UPDATE "Event" SET position = moved.position FROM moved WHERE "Event".id = moved.id`;
  await db.$executeRaw`ALTER TABLE "Event" ENABLE TRIGGER "Event_append_only"`;
}

async function continueAfter(db: Database, position: number): Promise<void> {
  await db.$queryRaw`
    SELECT setval('"Event_position_seq"', greatest(last_value, ${position}::bigint))::text FROM "Event_position_seq"`;
}

async function selectSegment(db: Database, choice: Prisma.Sql): Promise<SegmentRecord | undefined> {
  const [row] = await db.$queryRaw<{ record: string }[]>`
    SELECT row_to_json(chosen)::text AS record FROM (SELECT * FROM "Segment" ${choice}) AS chosen`;
  if (!row) return undefined;
  const record = JSON.parse(row.record) as SegmentRecord;
  return { ...record, sealedAt: new Date(record.sealedAt).toISOString() };
}
