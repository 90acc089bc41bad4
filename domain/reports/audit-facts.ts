import { policyStanding, type PolicyStanding } from '../keeping/copy-policy';
import { profileNamed } from '../profiles';
import type { AlertRow } from './alerts';
import type { EventRow, Excerpt, Tally } from './tally';

// What the catalogue says of the packages under audit.

export interface StoreStanding {
  readonly name: string;
  readonly site?: string;
  readonly medium?: string;
  readonly state: string;
  /** The newest segment of the log that it was given. */
  readonly segment: number;
  readonly copies: number;
  readonly behind: number;
  readonly damaged: number;
  readonly overdue: number;
  readonly oldestCheck?: string;
  readonly newestCheck?: string;
}

/** The packages of one profile whose sound, current copies are in the same stores. */
export interface Spread {
  readonly profile: string;
  readonly stores: readonly Pick<StoreStanding, 'site' | 'medium' | 'state'>[];
  readonly packages: number;
  readonly bytes: number;
}

/** Of the files under objetos/. */
export interface Examinations {
  readonly files: number;
  readonly unidentified: number;
  readonly unscanned: number;
  readonly unvalidated: number;
}

export interface Seal {
  readonly newest?: { readonly number: number; readonly sha256: string; readonly sealedAt: string };
  readonly unsealed: number;
  /** Only if the log was verified for this report. */
  readonly verdict?: { readonly intact: boolean; readonly errors: number; readonly stores: readonly string[] };
}

export interface AuditFacts {
  /** With none, it is about the whole archive. */
  readonly whose?: string;
  readonly package?: {
    readonly id: string;
    readonly title: string;
    readonly path: string;
    readonly version: number;
    readonly plan: string;
    readonly deposit: string | null;
    readonly createdAt: Date;
  };
  /** Within how long every copy must be read again. */
  readonly periodDays: number;
  readonly stores: readonly StoreStanding[];
  readonly spreads: readonly Spread[];
  /** How many copies were last verified each number of whole days ago. */
  readonly ages: readonly { readonly days: number; readonly copies: number }[];
  readonly examinations: Examinations;
  readonly tallies: readonly Tally[];
  /** A package's own events. Of more than one package, the incidents. */
  readonly history: Excerpt<EventRow>;
  readonly alerts: Excerpt<AlertRow>;
  readonly seal: Seal;
}

export function standingOf({ profile, stores }: Spread): PolicyStanding {
  const current = { version: 1, changingTo: null, damaged: false };
  const copies = stores.map(({ site = null, state }) => ({ ...current, store: { site, state } }));
  return policyStanding(profileNamed(profile).copyPolicy, current.version, copies);
}
