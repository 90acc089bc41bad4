import type { Digests } from '../../domain/digests';

export interface Digested {
  readonly outcome: 'read';
  /** The bytes that were read, whatever size was expected. */
  readonly size: number;
  readonly digests: Digests;
}

export interface Missing {
  readonly outcome: 'missing';
}

/** Says nothing about the file itself, which may well be sound. */
export interface Unreadable {
  readonly outcome: 'unreadable';
  readonly reason: string;
}

export type DigestOutcome = Digested | Missing | Unreadable;
