import { error, type Problem } from '../problem';
import { segmentPath } from './layout';
import type { LoggedEvent } from './segment';

/** A problem of the log, with what it is about. */
export interface LogProblem extends Problem {
  readonly event?: string;
  readonly segment?: number;
  readonly store?: string;
}

export function eventChanged(sealed: LoggedEvent, held: LoggedEvent, segment: number): LogProblem {
  const fields = [...new Set([...Object.keys(sealed), ...Object.keys(held)])] as (keyof LoggedEvent)[];
  const changed = fields.filter((field) => JSON.stringify(sealed[field]) !== JSON.stringify(held[field]));
  const message = `${named(sealed)} was changed in the database after it was sealed: ${changed.join(', ')}.`;
  return { ...error('event-changed', message, segmentPath(segment)), event: sealed.id, segment };
}

export function eventRemoved(sealed: LoggedEvent, segment: number): LogProblem {
  const message = `${named(sealed)} was removed from the database after it was sealed.`;
  return { ...error('event-removed', message, segmentPath(segment)), event: sealed.id, segment };
}

export function unsealedEventRemoved(id: string): LogProblem {
  return { ...error('event-removed', `Event ${id} was removed from the database before it was sealed.`), event: id };
}

export function eventSlippedIn(event: LoggedEvent): LogProblem {
  const message = `${named(event)} was slipped into the database: no segment has it, and Legajo did not log it.`;
  return { ...error('event-inserted', message), event: event.id };
}

export function segmentProblem(code: string, segment: number, fault: string, store?: string): LogProblem {
  const path = segmentPath(segment);
  return { ...error(code, `${path} ${fault}`, path), segment, ...(store === undefined ? {} : { store }) };
}

function named({ id, type, dateTime }: LoggedEvent): string {
  return `Event ${id} (${type}, ${dateTime})`;
}

/** The value that most give. Of those that tie, the one given first. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const count = (value: Value): number => values.filter((other) => other === value).length;
  return values.toSorted((one, other) => count(other) - count(one))[0];
}
