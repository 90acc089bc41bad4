import type { Agent } from './agent';

export const OUTCOMES = ['success', 'warning', 'failure', 'not performed'] as const;

export type Outcome = (typeof OUTCOMES)[number];

/** From the Library of Congress vocabulary where it has a word. */
export type EventType =
  | 'ingestion'
  | 'identifier assignment'
  | 'message digest calculation'
  | 'virus check'
  | 'filename change'
  | 'format identification'
  | 'validation'
  | 'metadata extraction'
  | 'replication'
  | 'fixity check'
  | 'capture'
  | 'creation'
  | 'normalization'
  | 'migration'
  | 'deletion'
  | 'quarantine'
  | 'recovery'
  | 'dissemination'
  | 'policy assignment'
  | 'appraisal'
  | 'information package creation'
  | 'administration'
  // From a depositor's PREMIS. With a type of its own, nothing takes another's virus check for one of ours.
  | `inherited ${string}`
  | `${'METADATA' | 'STRUCTMAP'}_${'CREATION' | 'MODIFICATION' | 'TRANSFORMATION' | 'DELETION'}`;

export interface PreservationEvent {
  readonly id: string;
  readonly type: EventType;
  /** ISO 8601, in UTC. */
  readonly dateTime: string;
  readonly outcome: Outcome;
  /** What was done: the tool, its version and its arguments. */
  readonly detail: string;
  /** What came of it. */
  readonly note?: string;
  readonly agents: readonly Agent[];
  readonly packageId?: string;
  /** The file that it happened to. With none, it happened to the package, or to the archive. */
  readonly objectId?: string;
  /** The file that the event made from `objectId`. */
  readonly resultId?: string;
  readonly store?: string;
  readonly runId?: string;
}

export function isInherited({ type }: PreservationEvent): boolean {
  return type.startsWith('inherited ');
}
