import { reviewAlerts } from '../infra/alerts/review';
import type { Archive } from '../infra/archive/archive';
import { keepBooks } from '../infra/ledger/bookkeeping';
import { refreshSearch } from '../infra/search/refresh';

/** What every run that may have changed the archive does last. The books come last, to seal what the others log. */
export async function settleAffairs(archive: Archive, signal: AbortSignal): Promise<void> {
  await refreshSearch(archive, signal);
  await reviewAlerts(archive, signal);
  await keepBooks(archive, signal);
}
