import { type EventType, type Outcome, OUTCOMES } from '../premis/event';
import { field, sumOf, type Table, totalled } from './document';

/** How many events are alike in all this. */
export interface Tally {
  readonly type: EventType;
  readonly outcome: Outcome;
  readonly store?: string;
  /** Of an ingestion. */
  readonly ending?: 'stored' | 'held' | 'rejected';
  readonly count: number;
}

export interface EventRow {
  readonly dateTime: string;
  readonly type: EventType;
  readonly outcome: Outcome;
  readonly detail: string;
  readonly note?: string;
  readonly packageId?: string;
  readonly agents?: string;
}

/** The newest of a list that may be too long to print. */
export interface Excerpt<Row> {
  readonly rows: readonly Row[];
  readonly total: number;
}

export function countOf(tallies: readonly Tally[], wanted: Partial<Omit<Tally, 'count'>>): number {
  const keys = Object.keys(wanted) as (keyof typeof wanted)[];
  const alike = tallies.filter((tally) => keys.every((key) => tally[key] === wanted[key]));
  return sumOf(alike, ({ count }) => count);
}

export function eventsByType(tallies: readonly Tally[]): Table {
  const outcomes = OUTCOMES.map((outcome) =>
    field(
      outcome,
      outcome.replace(/^./, (first) => first.toUpperCase()),
      'count',
    ),
  );
  const types = [...new Set(tallies.map(({ type }) => type))].sort((one, other) => one.localeCompare(other, 'en'));
  return totalled({
    kind: 'table',
    id: 'events',
    heading: 'Events by type',
    columns: [field('type', 'Type'), ...outcomes, field('all', 'All', 'count')],
    rows: types.map((type) => ({
      type,
      ...Object.fromEntries(OUTCOMES.map((outcome) => [outcome, countOf(tallies, { type, outcome })])),
      all: countOf(tallies, { type }),
    })),
  });
}

/** `third` is what tells the rows apart: whose they are in a list of many packages, who did it in one package's. */
export function eventList(id: string, heading: string, excerpt: Excerpt<EventRow>, third: 'package' | 'agents'): Table {
  return {
    kind: 'table',
    id,
    heading,
    note: shortening(excerpt, 'legajo events'),
    columns: [
      ...[field('dateTime', 'When', 'instant'), field('outcome', 'Outcome')],
      third === 'package' ? field(third, 'Package', 'code') : field(third, 'By'),
      field('account', 'What happened'),
    ],
    rows: excerpt.rows.map(({ dateTime, type, outcome, packageId, agents, detail, note }) => ({
      ...{ dateTime, type, outcome, package: packageId, agents },
      account: [`[${type}] ${detail}`, note ?? []].flat().join('\n'),
    })),
  };
}

export function shortening({ rows, total }: Excerpt<unknown>, command: string): string | undefined {
  if (rows.length === total) return undefined;
  return `The newest ${rows.length.toLocaleString('en')} of ${total.toLocaleString('en')}. "${command}" gives them all.`;
}
