import type { Agent } from '../../domain/premis/agent';
import type { EventType, Outcome, PreservationEvent } from '../../domain/premis/event';
import type { Database } from './database';
import { Prisma } from './generated/client';
import { jsonText } from './json';

// Events travel to and from the database as one JSON array for each column. A work has a dozen for each of its files,
// and both ends take several times as long over rows.

const TYPES = {
  id: 'uuid',
  type: 'text',
  dateTime: 'timestamptz',
  outcome: 'text',
  detail: 'text',
  note: 'text',
  agentIds: 'uuid[]',
  packageId: 'uuid',
  objectId: 'uuid',
  resultId: 'uuid',
  store: 'text',
  runId: 'uuid',
  position: 'bigint',
} as const;

type Column = keyof typeof TYPES;

const ALL = Object.keys(TYPES) as Column[];
const WHEN_LOGGED = ALL.filter((name) => name !== 'position');

/** What follows `INSERT INTO "Event"`. Events that have no position get the next ones, in order. */
export function valuesOf(events: readonly (PreservationEvent & { position?: number })[]): Prisma.Sql {
  const columns = events[0]?.position === undefined ? WHEN_LOGGED : ALL;
  const arrays = columns.map((name) => {
    const values = events.map((event) => (name === 'agentIds' ? agentIdsOf(event) : event[name]));
    return Prisma.sql`json_array_elements_text(${jsonText(values)}::json)`;
  });
  const names = Prisma.raw(columns.map((name) => `"${name}"`).join());
  const typed = Prisma.raw(columns.map((name) => `"${name}"::${TYPES[name]}`).join());
  return Prisma.sql`(${names}) SELECT ${typed} FROM ROWS FROM (${Prisma.join(arrays)}) AS given (${names})`;
}

function agentIdsOf({ agents }: PreservationEvent): string {
  return `{${[...new Set(agents.map(({ id }) => id))].join()}}`;
}

const AS_TEXT: Partial<Record<Column, string>> = {
  dateTime: `to_char("dateTime" AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  agentIds: `array_to_string("agentIds", ',')`,
  position: 'position::text',
};

const AGGREGATES = Prisma.raw(ALL.map((name) => `json_agg(${AS_TEXT[name] ?? `"${name}"`})::text AS "${name}"`).join());

export interface SelectedEvent {
  readonly event: PreservationEvent;
  /** Exact, which `LoggedEvent`'s number is not for an event that was slipped in far out. */
  readonly position: string;
}

/** `where` is a condition on "Event", with its order and limit. */
export async function selectEvents(db: Database, where: Prisma.Sql): Promise<SelectedEvent[]> {
  const [found] = await db.$queryRaw<Record<Column, string | null>[]>`
    SELECT ${AGGREGATES} FROM (SELECT * FROM "Event" WHERE ${where}) AS chosen`;
  const { id, type, dateTime, outcome, detail, note, agentIds, packageId, objectId, resultId, store, runId, position } =
    Object.fromEntries(ALL.map((name) => [name, JSON.parse(found?.[name] ?? '[]')])) as Record<
      Column,
      (string | null)[]
    >;

  const lists = [...new Set(agentIds)];
  const agents = await agentsById(db, [...new Set(lists.flatMap(idsIn))]);
  const agentsIn = new Map(lists.map((list) => [list, idsIn(list).flatMap((each) => agents.get(each) ?? [])]));

  return id.map((each, at) => ({
    event: {
      id: each ?? '',
      type: type[at] as EventType,
      dateTime: dateTime[at] ?? '',
      outcome: outcome[at] as Outcome,
      detail: detail[at] ?? '',
      note: note[at] ?? undefined,
      packageId: packageId[at] ?? undefined,
      objectId: objectId[at] ?? undefined,
      resultId: resultId[at] ?? undefined,
      store: store[at] ?? undefined,
      runId: runId[at] ?? undefined,
      agents: agentsIn.get(agentIds[at] ?? null) ?? [],
    },
    position: position[at] ?? '',
  }));
}

function idsIn(list: string | null): string[] {
  return list ? list.split(',') : [];
}

export async function agentsById(db: Database, ids: string[]): Promise<Map<string, Agent>> {
  if (ids.length === 0) return new Map();
  const rows = await db.agent.findMany({ where: { id: { in: ids } }, orderBy: [{ type: 'asc' }, { name: 'asc' }] });
  return new Map(
    rows.map(({ id, type, name, version }) => [
      id,
      { id, type: type as Agent['type'], name, ...(version === null ? {} : { version }) },
    ]),
  );
}
