import type { Problem } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { attach } from '../archive/stores';
import type { StoreRecord } from '../catalogue/stores';
import { takeInIfNeeded } from '../ledger/take-in';

/** Takes in what a store knows and the catalogue does not, if it is plugged in. The caller holds the bookkeeping lock. */
export async function welcomeStore(
  archive: Archive,
  record: StoreRecord,
  signal: AbortSignal,
): Promise<readonly Problem[]> {
  const target = attach(archive, record);
  const reading = await target.store.readMarker();
  if (reading.state !== 'present' || reading.marker.storeId !== record.id) return [];
  return (await takeInIfNeeded(archive, target, signal)).problems;
}
