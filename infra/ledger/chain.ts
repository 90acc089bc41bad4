import { hash } from 'node:crypto';
import { segmentPath } from '../../domain/ledger/layout';
import type { Archive } from '../archive/archive';
import type { AttachedStore } from '../archive/stores';
import { newestSegment, recordedDigest } from '../catalogue/segments';
import { booksOf } from '../catalogue/store-books';
import { readIfThere, segmentNumbersIn, wholeSegmentIn } from './stored-segments';

/** How a store's chain of segments stands to the catalogue's. */
export type Chain =
  | { readonly relation: 'forked'; readonly at: number }
  | {
      /** `within` is level or behind. */
      readonly relation: 'within' | 'ahead';
      /** The newest segment that both have. Each names the one before, so it vouches for them all. */
      readonly shared: number;
      /** Files after that one. None may be overwritten. */
      readonly beyond: readonly number[];
    };

/** It reads one segment, and lists them only if the store is not as it was left. */
export async function compareChain(archive: Archive, { record, store }: AttachedStore): Promise<Chain> {
  const { db } = archive.catalogue;
  const { segment: given, standing } = await booksOf(db, record.id);
  if (given > 0 && standing === 'trusted' && !(await readIfThere(store, segmentPath(given + 1)))) {
    const bytes = await readIfThere(store, segmentPath(given));
    if (bytes && hash('sha256', bytes) === (await recordedDigest(db, given))) {
      return { relation: 'within', shared: given, beyond: [] };
    }
  }

  const newest = await newestSegment(db);
  const numbers = await segmentNumbersIn(store);
  let shared = 0;
  let forkedAt: number | undefined;
  for (const number of numbers.filter((each) => each <= (newest?.number ?? 0)).reverse()) {
    const [segment, digest] = [await wholeSegmentIn(archive, store, number), await recordedDigest(db, number)];
    if (!segment || digest === undefined) continue;
    if (segment.sha256 === digest) {
      shared = number;
      break;
    }
    forkedAt = number;
  }
  if (forkedAt !== undefined) return { relation: 'forked', at: forkedAt };

  const beyond = numbers.filter((number) => number > shared);
  for (const number of beyond.filter((each) => each > (newest?.number ?? 0))) {
    const segment = await wholeSegmentIn(archive, store, number);
    if (!segment) continue;
    const isForked = newest?.number === number - 1 && segment.previous !== newest.sha256;
    return isForked ? { relation: 'forked', at: number } : { relation: 'ahead', shared, beyond };
  }
  return { relation: 'within', shared, beyond };
}
