import type { HeldFormat } from '../formats/registry';
import type { Concern } from './alert';
import type { Coverage } from './coverage';
import type { Room } from './safety';

/** Something that can be wrong with an archive. An open alert of this cause that it no longer finds is closed. */
export interface Cause {
  readonly name: string;
  /** Its facts take longer to gather as the holdings grow. */
  readonly isCostly: boolean;
  find(facts: Facts): Promise<Finding[]>;
}

export interface Finding extends Omit<Concern, 'key' | 'cause'> {
  /** Tells it from the cause's other findings, and stays the same from one review to the next. */
  readonly subject: string;
}

/** What the causes may ask of the archive. Nothing is gathered until it is asked for. */
export interface Facts {
  readonly now: Date;
  readonly limits: AlertLimits;
  /** Those that are not retired. */
  stores(): Promise<readonly SightedStore[]>;
  heldWorks(): Promise<readonly HeldWorks[]>;
  coverage(): Promise<readonly Coverage[]>;
  fixity(): Promise<FixityAges>;
  formats(): Promise<readonly HeldFormat[]>;
  unscanned(): Promise<Extent>;
  /** Masters whose conversion was not performed, by its goal: `To TIFF`. */
  unconverted(): Promise<readonly (Extent & { goal: string; puids: readonly string[] })[]>;
  /** Masters that their ingest left for a person to convert, by format. */
  leftToConvert(): Promise<readonly LeftToConvert[]>;
  interactiveWorks(): Promise<readonly InteractiveWork[]>;
}

export interface InteractiveWork {
  readonly id: string;
  readonly title: string;
  /** The day on which its environment was last tested. */
  readonly tested: string | null;
  readonly storedAt: Date;
}

export interface AlertLimits {
  readonly offlineDays: number;
  readonly fullPercent: number;
}

export interface SightedStore {
  readonly id: string;
  readonly name: string;
  readonly offline?: { readonly since: Date; readonly reason: string };
  /** As it was when the store was last online. */
  readonly room?: Room;
}

export interface HeldWorks {
  readonly runId: string;
  readonly count: number;
  /** Of the first few. */
  readonly names: readonly string[];
}

export interface FixityAges {
  readonly periodMs: number;
  /** Those in service that hold a copy. */
  readonly stores: readonly { id: string; name: string; oldestCheck: Date; overdue: number }[];
}

export interface Extent {
  readonly files: number;
  readonly packages: number;
}

export interface LeftToConvert {
  readonly puid: string;
  readonly files: number;
  /** The delivered names of the first few, each with its package. */
  readonly examples: readonly string[];
}

export async function concernsOf(cause: Cause, facts: Facts): Promise<Concern[]> {
  const findings = await cause.find(facts);
  return findings.map(({ subject, ...found }) => ({ ...found, key: `${cause.name} ${subject}`, cause: cause.name }));
}
