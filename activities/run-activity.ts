import { setRunWaiting } from '../infra/catalogue/runs';
import { durably } from './durably';
import type { Workshop } from './workshop';

/** An activity of a run as a whole. During an outage, the run shows what it is waiting for. */
export function runActivity<Result>(
  workshop: Workshop,
  runId: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { db } = workshop.archive.catalogue;
  return durably(
    async (signal) => {
      await setRunWaiting(db, runId, undefined);
      return work(signal);
    },
    (reason) => setRunWaiting(db, runId, reason),
  );
}
