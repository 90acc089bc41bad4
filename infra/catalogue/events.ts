import { slicesOf } from '../../domain/batches';
import type { LoggedEvent } from '../../domain/ledger/segment';
import type { Agent } from '../../domain/premis/agent';
import type { Outcome, PreservationEvent } from '../../domain/premis/event';
import type { Database } from './database';
import { agentsById, selectEvents, valuesOf } from './event-rows';
import { Prisma } from './generated/client';
import { jsonText, ROWS_AT_ONCE } from './json';

export interface EventFilter {
  readonly packageId?: string;
  readonly objectId?: string;
  readonly type?: string;
  readonly outcome?: Outcome;
  /** An agent's identifier, or part of its name. */
  readonly agent?: string;
  readonly since?: Date;
  /** Not included. */
  readonly until?: Date;
}

export interface EventPage {
  readonly events: PreservationEvent[];
  /** Where the next page starts, if there is one. */
  readonly next?: string;
}

/** Held, shared, by each transaction that has logged an event, until it ends. */
export const LOGGING_LOCK = Prisma.sql`hashtextextended('logging events', 0)`;

/** An event whose identifier is already in the log is passed over. `recovered` ones were read back from a METS file. */
export async function logEvents(
  db: Database,
  events: readonly PreservationEvent[],
  { recovered = false } = {},
): Promise<void> {
  await addAgentsOf(db, events);
  for (const slice of slicesOf(events, ROWS_AT_ONCE)) {
    await db.$executeRaw`
      WITH turn AS MATERIALIZED (SELECT pg_advisory_xact_lock_shared(${LOGGING_LOCK})),
      logged AS (
        INSERT INTO "Event" ${valuesOf(slice)} WHERE EXISTS (SELECT FROM turn)
        ON CONFLICT (id) DO NOTHING RETURNING id
      )
      INSERT INTO "UnsealedEvent" SELECT id, ${recovered}::boolean FROM logged ON CONFLICT DO NOTHING`;
  }
}

/** Puts the events of a segment back at their own positions. */
export async function restoreEvents(db: Database, events: readonly LoggedEvent[]): Promise<void> {
  await addAgentsOf(db, events);
  await db.$executeRaw`INSERT INTO "Event" ${valuesOf(events)} ON CONFLICT DO NOTHING`;
}

async function addAgentsOf(db: Database, events: readonly PreservationEvent[]): Promise<void> {
  const agents = new Map<string, Agent>();
  for (const event of events) for (const agent of event.agents) agents.set(agent.id, agent);
  if (agents.size === 0) return;
  await db.$executeRaw`
    INSERT INTO "Agent" SELECT * FROM json_populate_recordset(NULL::"Agent", ${jsonText([...agents.values()])}::json)
    ORDER BY id ON CONFLICT DO NOTHING`;
}

/** `where` is a condition on "Event", with its order and limit. */
export async function loggedEvents(db: Database, where: Prisma.Sql): Promise<LoggedEvent[]> {
  return (await selectEvents(db, where)).map(({ event, position }) =>
    Object.assign(event, { position: Number(position) }),
  );
}

/** In the order of logging. */
export async function findEvents(db: Database, filter: EventFilter, limit: number, after = '0'): Promise<EventPage> {
  const conditions = [Prisma.sql`position > ${after}::bigint`, ...conditionsOf(filter)];
  const rows = await selectEvents(
    db,
    Prisma.sql`${Prisma.join(conditions, ' AND ')} ORDER BY position LIMIT ${limit + 1}`,
  );
  const page = rows.slice(0, limit);
  return { events: page.map(({ event }) => event), next: rows.length > limit ? page.at(-1)?.position : undefined };
}

export async function eventsOfObjects(db: Database, objectIds: readonly string[]): Promise<PreservationEvent[]> {
  const rows = await selectEvents(db, Prisma.sql`"objectId" = ANY(${objectIds}::uuid[]) ORDER BY position`);
  return rows.map(({ event }) => event);
}

/** Those that happened to the package as a whole. */
export async function eventsOfPackage(db: Database, packageId: string): Promise<PreservationEvent[]> {
  const rows = await selectEvents(
    db,
    Prisma.sql`"packageId" = ${packageId}::uuid AND "objectId" IS NULL ORDER BY position`,
  );
  return rows.map(({ event }) => event);
}

/** Of the package's own events, and of those of the given objects. */
export async function agentsOfPackage(db: Database, packageId: string, objectIds: readonly string[]): Promise<Agent[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT unnest("agentIds") AS id FROM (
      SELECT DISTINCT "agentIds" FROM "Event" WHERE "packageId" = ${packageId}::uuid
        AND ("objectId" IS NULL OR "objectId" IN (SELECT unnest(${objectIds}::uuid[])))
    ) AS named`;
  return [
    ...(
      await agentsById(
        db,
        rows.map(({ id }) => id),
      )
    ).values(),
  ];
}

export function conditionsOf({ packageId, objectId, type, outcome, agent, since, until }: EventFilter): Prisma.Sql[] {
  return [
    packageId && Prisma.sql`"packageId" = ${packageId}::uuid`,
    objectId && Prisma.sql`"objectId" = ${objectId}::uuid`,
    type && Prisma.sql`lower(type) = lower(${type})`,
    outcome && Prisma.sql`outcome = ${outcome}`,
    agent &&
      Prisma.sql`"agentIds" && ARRAY(SELECT id FROM "Agent" WHERE id::text = ${agent} OR strpos(lower(name), lower(${agent})) > 0)`,
    since && Prisma.sql`"dateTime" >= ${since}`,
    until && Prisma.sql`"dateTime" < ${until}`,
  ].filter((condition) => typeof condition === 'object');
}
