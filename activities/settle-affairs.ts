import { reviewAlerts } from '../infra/alerts/review';
import type { Archive } from '../infra/archive/archive';
import { keepBooks } from '../infra/ledger/bookkeeping';
import { reportChanges } from '../infra/reports/after-run';
import { refreshSearch } from '../infra/search/refresh';

/** What every run that may have changed the archive does last. The books seal what the steps before them log. */
export async function settleAffairs(archive: Archive, signal: AbortSignal): Promise<void> {
  await refreshSearch(archive, signal);
  await reviewAlerts(archive, signal);
  await keepBooks(archive, signal);
  await reportChanges(archive, signal);
}
