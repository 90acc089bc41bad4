import { hash } from 'node:crypto';
import { codeOf } from '../../domain/failures';
import { segmentNumberOf, segmentPath, SEGMENTS } from '../../domain/ledger/layout';
import { eventLine, readSegment, type Segment, writeSegment } from '../../domain/ledger/segment';
import type { Archive } from '../archive/archive';
import { eventsAt, recordedDigest, segmentRecord } from '../catalogue/segments';
import type { Store } from '../stores/store';

export async function readIfThere(store: Store, path: string): Promise<Buffer | undefined> {
  try {
    return await store.readAll(path);
  } catch (thrown) {
    if (codeOf(thrown) === 'file-missing') return undefined;
    throw thrown;
  }
}

/** In rising order. */
export async function segmentNumbersIn(store: Store): Promise<number[]> {
  const { files } = await store.listLevel(SEGMENTS);
  return files.flatMap(({ path }) => segmentNumberOf(path) ?? []).sort((one, other) => one - other);
}

/** Nothing, if it is missing or damaged. */
export async function wholeSegmentIn(archive: Archive, store: Store, number: number): Promise<Segment | undefined> {
  const bytes = await readIfThere(store, segmentPath(number));
  return bytes && readSegment(archive.id, number, bytes);
}

/** Nothing, if the catalogue's events no longer give the digest that it recorded. */
export async function segmentFromCatalogue(archive: Archive, number: number): Promise<Buffer | undefined> {
  const { db } = archive.catalogue;
  const record = await segmentRecord(db, number);
  if (!record) return undefined;
  const bytes = writeSegment(archive.id, record, (await eventsAt(db, record.positions)).map(eventLine));
  return hash('sha256', bytes) === record.sha256 ? bytes : undefined;
}

/** The bytes that have the recorded digest, from the catalogue or from any of these stores. */
export async function soundSegment(
  archive: Archive,
  number: number,
  stores: readonly Store[],
): Promise<Buffer | undefined> {
  const made = await segmentFromCatalogue(archive, number);
  if (made) return made;
  const digest = await recordedDigest(archive.catalogue.db, number);
  for (const store of stores) {
    const bytes = await store.readAll(segmentPath(number)).catch(() => undefined);
    if (bytes && hash('sha256', bytes) === digest) return bytes;
  }
  return undefined;
}
