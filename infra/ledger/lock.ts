import type { Premises } from '../archive/archive';

/** One lock covers sealing, `ADMIN/` and `CHECK/`. Its holder cannot take it again. */
export function withBooksLock<Result>(
  { catalogue }: Premises,
  signal: AbortSignal | undefined,
  work: (whileLocked: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return catalogue.locks.with('store bookkeeping', work, signal);
}
