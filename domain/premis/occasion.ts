import { parse, v5 as uuidFrom } from 'uuid';
import type { Agent } from './agent';
import type { PreservationEvent } from './event';

/** The circumstances that a step's events share. */
export interface Occasion {
  readonly runId?: string;
  /** Sets this step apart from every other: what it works on, the operator's attempt, and the step's name. */
  readonly key: string;
  readonly packageId?: string;
  /** Legajo, and the person who started the run. */
  readonly agents: readonly Agent[];
}

/** What happened, before it is given an identifier and put in its circumstances. */
export interface Happening extends Omit<PreservationEvent, 'id' | 'dateTime' | 'agents' | 'runId'> {
  /** Besides those of the occasion. */
  readonly agents?: readonly Agent[];
  /** Tells apart events of one step that have the same type, object and store. */
  readonly about?: string;
  /** When it happened, if that was not just now. */
  readonly at?: string;
  /** Somebody else did it, so it has no agents but its own. */
  readonly reported?: true;
}

const EVENT_NAMESPACE = parse('7d1f3c52-8a34-4f6b-b0c9-2e5a9d417c68');

/** A step that runs twice makes the same identifiers twice, and the log keeps the first of each. */
export function eventIdOf(occasion: Omit<Occasion, 'agents'>, happening: Happening): string {
  const { type, packageId = occasion.packageId, objectId, resultId, store, about } = happening;
  const name = [occasion.runId, occasion.key, type, packageId, objectId, resultId, store, about].join('\0');
  return uuidFrom(Buffer.from(name), EVENT_NAMESPACE);
}

export function eventsOf(occasion: Occasion, happenings: readonly Happening[], now: Date): PreservationEvent[] {
  const dateTime = now.toISOString();
  return happenings.map((happening) => {
    const { type, outcome, detail, note, objectId, resultId, store, agents = [] } = happening;
    return {
      id: eventIdOf(occasion, happening),
      type,
      dateTime: happening.at ?? dateTime,
      outcome,
      detail,
      note,
      agents: happening.reported ? agents : [...agents, ...occasion.agents],
      packageId: happening.packageId ?? occasion.packageId,
      objectId,
      resultId,
      store,
      runId: occasion.runId,
    };
  });
}
