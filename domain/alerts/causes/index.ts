import type { Cause } from '../cause';
import { checkOverdue } from './check-overdue';
import { environmentUntested } from './environment-untested';
import { formatAtRisk } from './format-at-risk';
import { formatOutsidePlan } from './format-outside-plan';
import { formatUnknown } from './format-unknown';
import { heldWork } from './held-work';
import { manualConversion } from './manual-conversion';
import { notConverted } from './not-converted';
import { notScanned } from './not-scanned';
import { storeNearlyFull } from './store-nearly-full';
import { storeOffline } from './store-offline';
import { tooFewCopies } from './too-few-copies';

/** Those that a review works out. Damage and forks are raised, and closed, by the work that meets them. */
export const CAUSES: readonly Cause[] = [
  tooFewCopies,
  storeOffline,
  storeNearlyFull,
  checkOverdue,
  heldWork,
  notScanned,
  notConverted,
  manualConversion,
  formatAtRisk,
  formatUnknown,
  formatOutsidePlan,
  environmentUntested,
];
