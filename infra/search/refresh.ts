import type { Archive } from '../archive/archive';
import { indexFileDates } from './file-dates';
import { drainQueue } from './queue';
import { writeFinders } from './write-finder';

/** Every run ends with this, and must not read all the packages of a damaged store again. A query on file dates does. */
const MOST_MISSES = 50;

/** Brings the search index, and the offline finder of every online store, up to date with the catalogue. */
export async function refreshSearch(archive: Archive, signal?: AbortSignal): Promise<void> {
  await drainQueue(archive, signal);
  await indexFileDates(archive, signal, MOST_MISSES);
  await writeFinders(archive, signal);
}
