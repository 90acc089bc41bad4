import type { DeliveryStatus } from '../ingest/standing';
import type { DeliveredPath } from '../naming/delivered-path';

/** A work that came in a deposit, and what became of it. One that was handed in twice is two of these. */
export interface DepositWork {
  readonly name: DeliveredPath;
  readonly source?: DeliveredPath;
  readonly medium?: string;
  readonly status: DeliveryStatus;
  /** The package that holds it: its own, or the one that it duplicates. */
  readonly packageId?: string;
  readonly title?: string;
  /** Of the payload of its own package. A work that has none adds nothing to a total. */
  readonly files: number;
  readonly bytes: number;
  /** Why it is held or rejected. */
  readonly reason?: string;
}
