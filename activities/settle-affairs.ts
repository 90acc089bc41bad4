import type { Archive } from '../infra/archive/archive';
import { keepBooks } from '../infra/ledger/bookkeeping';

/** What every run that may have changed the archive does last. */
export async function settleAffairs(archive: Archive, signal: AbortSignal): Promise<void> {
  await keepBooks(archive, signal);
}
