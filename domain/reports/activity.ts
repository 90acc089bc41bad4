import { VERSION_EVENT } from '../revision/events';
import { alertList, type AlertRow } from './alerts';
import { type Document, field, type Figures, item, type Masthead, shown, type Table, totalled } from './document';
import { type Growth, growthTable, together } from './growth';
import { countOf, eventList, type EventRow, eventsByType, type Excerpt, type Tally } from './tally';

export interface Period {
  /** With none, from the archive's start. */
  readonly since?: Date;
  /** Not included. */
  readonly until: Date;
}

export interface ActivityFacts {
  readonly period: Period;
  /** With none, it is about the whole archive. */
  readonly whose?: string;
  readonly tallies: readonly Tally[];
  readonly growth: Growth;
  readonly setbacks: Excerpt<EventRow>;
  readonly incidents: Excerpt<EventRow>;
  readonly versions: Excerpt<EventRow>;
  readonly notes: Excerpt<AlertRow>;
}

export function activityReport(masthead: Masthead, facts: ActivityFacts): Document {
  const { period, whose = 'The whole archive', tallies } = facts;
  return {
    ...masthead,
    name: 'activity',
    title: 'Activity report',
    subtitle: `${whose}, ${periodInWords(period)}`,
    sections: [
      summary(facts),
      growthTable(facts.growth),
      workByStore(tallies),
      eventList('setbacks', 'Held and rejected works', facts.setbacks, 'package'),
      eventList('incidents', 'Incidents', facts.incidents, 'package'),
      eventList('versions', 'Updates and migrations', facts.versions, 'package'),
      alertList('notes', 'Technology-watch notes', facts.notes),
      eventsByType(tallies),
    ],
  };
}

function periodInWords({ since, until }: Period): string {
  const isMidnight = (date: Date): boolean => date.toISOString().endsWith('T00:00:00.000Z');
  const named = (date: Date, asDay: boolean): string =>
    shown(date.toISOString(), 'instant').slice(0, asDay ? 10 : undefined);
  const end = isMidnight(until) ? named(new Date(until.getTime() - 1), true) : named(until, false);
  return since ? `from ${named(since, isMidnight(since))} to ${end}` : `up to ${end}`;
}

function summary({ tallies, growth, incidents }: ActivityFacts): Figures {
  const done = (type: Tally['type']): number =>
    countOf(tallies, { type, outcome: 'success' }) + countOf(tallies, { type, outcome: 'warning' });
  const inStores = tallies.filter(({ store }) => store !== undefined);
  const held = together([growth.before, ...growth.days]);
  return {
    kind: 'figures',
    id: 'summary',
    heading: 'In this period',
    items: [
      item('stored', 'Works stored', countOf(tallies, { ending: 'stored' })),
      item('bytesAdded', 'Size added', together(growth.days).bytes, 'bytes'),
      item('held', 'Works put on hold', countOf(tallies, { ending: 'held' })),
      item('rejected', 'Works rejected', countOf(tallies, { ending: 'rejected' })),
      item('copies', 'Copies written', countOf(inStores, { type: 'replication', outcome: 'success' })),
      item('checks', 'Copies found sound', soundChecks(inStores)),
      item('incidents', 'Incidents', incidents.total),
      item('repairs', 'Files repaired', done('recovery')),
      item('versions', 'New versions', done(VERSION_EVENT)),
      item('migrated', 'Files migrated', done('migration')),
      item('packagesHeld', 'Packages at its end', held.packages),
      item('bytesHeld', 'Size at its end', held.bytes, 'bytes'),
    ],
  };
}

function soundChecks(tallies: readonly Tally[]): number {
  const type = 'fixity check';
  return countOf(tallies, { type, outcome: 'success' }) + countOf(tallies, { type, outcome: 'warning' });
}

function workByStore(tallies: readonly Tally[]): Table {
  const kept = tallies.filter(({ type }) => ['replication', 'fixity check', 'recovery'].includes(type));
  const stores = [...new Set(kept.flatMap(({ store }) => store ?? []))].sort();
  return totalled({
    kind: 'table',
    id: 'stores',
    heading: 'Copies and checks, by store',
    columns: [
      ...[field('store', 'Store'), field('copies', 'Copies written', 'count')],
      ...[field('sound', 'Found sound', 'count'), field('unread', 'Could not be read', 'count')],
      ...[field('damage', 'Findings of damage', 'count'), field('repairs', 'Files repaired', 'count')],
    ],
    rows: stores.map((store) => ({
      store,
      copies: countOf(kept, { store, type: 'replication', outcome: 'success' }),
      sound: soundChecks(kept.filter((tally) => tally.store === store)),
      unread: countOf(kept, { store, type: 'fixity check', outcome: 'not performed' }),
      damage: countOf(kept, { store, type: 'fixity check', outcome: 'failure' }),
      repairs: countOf(kept, { store, type: 'recovery', outcome: 'success' }),
    })),
  });
}
