import type { Archive } from './archive';

/** A fixity check, a repair, a replication and a new version of one package take turns, on whatever machine. */
export function withPackageLock<Result>(
  { catalogue }: Archive,
  packageId: string,
  signal: AbortSignal | undefined,
  work: (whileLocked: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return catalogue.locks.with(`package ${packageId}`, work, signal);
}
