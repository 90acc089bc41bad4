import type { Archive } from '../archive/archive';
import { refreshCheckBags } from '../archive/check-bags';

/** Brings what every online store says of itself up to date with the catalogue. */
export async function keepBooks(archive: Archive, signal?: AbortSignal): Promise<void> {
  await refreshCheckBags(archive, signal);
}
