import type { TimeWindow } from '../schedules/window';

/** When, and how fast, a campaign may read. */
export interface ReadingLimits {
  readonly window?: TimeWindow;
  /** Of the window. UTC if left out. */
  readonly timeZone?: string;
  readonly bytesPerSecond?: number;
}

/** The schedule's campaigns take the copies that are due, and their limits, from the schedule as it stands. */
export interface CampaignRequest {
  readonly storeId?: string;
  readonly packageId?: string;
  readonly repair: boolean;
  readonly limits?: ReadingLimits;
  /** When a person last asked for it, in ISO 8601. The campaign asked for last goes first. */
  readonly askedAt?: string;
}

export interface Checked {
  /** Each counts once, however many of its copies were read. */
  readonly packages: number;
  readonly copies: number;
  readonly files: number;
  readonly bytes: number;
}

export interface CampaignResult {
  /** Why each of these stores, by name, was left out. */
  readonly skipped: Readonly<Record<string, string>>;
  /** The stores, by name, that have been looked over outside their packages. */
  readonly swept: Readonly<Record<string, true>>;
  /** These two are there once it has ended. */
  readonly checked?: Checked;
  readonly skippedCopies?: number;
}

/** What a step tells its workflow. */
export type Turn = { readonly next: 'again' | 'onwards' } | { readonly next: 'wait'; readonly ms: number };
