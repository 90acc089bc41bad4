import type { Digests } from '../../domain/digests';
import type { Problem } from '../../domain/problem';
import type { CopyOutcome } from './source';

const NS_PER_SECOND = 1_000_000_000n;

/** The form of `ListedEntry.modified`. */
export function instantOf(nanoseconds: bigint): string {
  const fraction = ((nanoseconds % NS_PER_SECOND) + NS_PER_SECOND) % NS_PER_SECOND;
  const second = new Date(Number((nanoseconds - fraction) / 1_000_000n)).toISOString().slice(0, -'.000Z'.length);
  return `${second}${`.${String(fraction).padStart(9, '0')}`.replace(/\.?0*$/, '')}Z`;
}

/** By code unit, which no locale changes. */
export function sortedByPath<Item extends { readonly path?: string }>(items: Item[]): Item[] {
  return items.sort(({ path: one = '' }, { path: other = '' }) => (one < other ? -1 : Number(one > other)));
}

export function copied({ digests, head }: { digests: Digests; head: Uint8Array }): CopyOutcome {
  const { md5, sha256 } = digests;
  if (md5 === undefined || sha256 === undefined) throw new Error('A file was copied without its MD5 and SHA-256.');
  return { outcome: 'copied', digests: { ...digests, md5, sha256 }, head };
}

export function refused(problem: Problem): CopyOutcome {
  return { outcome: 'refused', problem };
}
