import type { Transfer } from '../infra/bytes/transfer';
import type { StepProgress } from '../infra/catalogue/steps';

const REPORT_EVERY_MS = 250;

/** Adds up what a transfer has done, and reports it now and then. A report that fails is not worth stopping for. */
export function tracked(
  start: StepProgress,
  signal: AbortSignal,
  report: (progress: StepProgress) => Promise<void>,
): Required<Transfer> {
  let progress = start;
  let nextReport = Date.now() + REPORT_EVERY_MS;
  return {
    signal,
    onProgress({ files, bytes }) {
      progress = { ...progress, files: progress.files + files, bytes: progress.bytes + bytes };
      if (Date.now() < nextReport) return;
      nextReport = Infinity;
      void report(progress)
        .catch(() => undefined)
        .then(() => (nextReport = Date.now() + REPORT_EVERY_MS));
    },
  };
}
