import type { Archive } from '../archive/archive';
import { indexFileDates } from './file-dates';
import { drainQueue } from './queue';
import { writeFinders } from './write-finder';

/** Brings the search index, and the offline finder of every online store, up to date with the catalogue. */
export async function refreshSearch(archive: Archive, signal?: AbortSignal): Promise<void> {
  await drainQueue(archive, signal);
  await indexFileDates(archive, signal);
  await writeFinders(archive, signal);
}
