import type { FileUse } from '../../mets/package-description';
import { type Medium, mediumOfMimeType } from '../../sip/file-use';
import type { Plan } from '../plan';

export const MEDIA: readonly Medium[] = ['image', 'audio', 'video', 'text', 'other'];

/** The current files that have one format and one use, and that come under one plan. */
export interface Holding {
  /** `unknown` for files that were not identified. */
  readonly puid: string;
  readonly name?: string;
  readonly version?: string;
  readonly mimeType?: string;
  readonly use: FileUse;
  /** Of originals: the use of a file that was made from one. It tells the medium where the MIME type does not. */
  readonly useOfResult?: FileUse;
  readonly extensions: readonly string[];
  readonly files: number;
  readonly bytes: number;
  /** The one in force now, which may be later than the one that they were ingested under. */
  readonly plan: Plan;
}

export interface Tally {
  readonly files: number;
  readonly bytes: number;
  /** Those files that the archive relies on: not derivatives, nor originals that a conversion stands in for. */
  readonly masters: number;
}

export function tallyOf(holdings: readonly Holding[]): Tally {
  const total = (of: (holding: Holding) => number): number => holdings.reduce((sum, each) => sum + of(each), 0);
  return {
    files: total(({ files }) => files),
    bytes: total(({ bytes }) => bytes),
    masters: total(({ use, files }) => (use.startsWith('master ') ? files : 0)),
  };
}

/** A container such as MP4 may hold sound alone. It goes under the medium of most of its files. */
export function mediumOfHoldings(holdings: readonly Holding[]): Medium {
  const filesOf = (medium: Medium): number => tallyOf(holdings.filter((each) => mediumOf(each) === medium)).files;
  const known = MEDIA.filter((medium) => medium !== 'other' && filesOf(medium) > 0);
  return known.sort((one, other) => filesOf(other) - filesOf(one))[0] ?? 'other';
}

function mediumOf({ use, useOfResult = use, mimeType = '' }: Holding): Medium {
  return MEDIA.find((medium) => useOfResult.endsWith(` ${medium}`)) ?? mediumOfMimeType(mimeType);
}
