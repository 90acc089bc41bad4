import { v5 as uuidFrom } from 'uuid';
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
  /** For an event that somebody else reported: its own time, and no agents but its own. */
  readonly reportedAt?: string;
}

const EVENT_NAMESPACE = '7d1f3c52-8a34-4f6b-b0c9-2e5a9d417c68';

/** A step that runs twice makes the same identifiers twice, and the log keeps the first of each. */
export function eventsOf(occasion: Occasion, happenings: readonly Happening[], now: Date): PreservationEvent[] {
  const dateTime = now.toISOString();
  return happenings.map(({ about, reportedAt, agents = [], ...facts }) => {
    const packageId = facts.packageId ?? occasion.packageId;
    const name = [
      occasion.runId,
      occasion.key,
      facts.type,
      packageId,
      facts.objectId,
      facts.resultId,
      facts.store,
      about,
    ];
    return {
      ...facts,
      id: uuidFrom(Buffer.from(name.join('\0')), EVENT_NAMESPACE),
      dateTime: reportedAt ?? dateTime,
      agents: reportedAt === undefined ? [...agents, ...occasion.agents] : agents,
      packageId,
      runId: occasion.runId,
    };
  });
}
