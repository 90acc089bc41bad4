import type { Mishap } from '../domain/ingest/standing';
import { getRun, setRunStatus } from '../infra/catalogue/runs';
import { runActivity } from './run-activity';
import { settleAffairs } from './settle-affairs';
import type { Workshop } from './workshop';

export interface RunActivities {
  /** The last step of every run that has no deliveries, however it ended. */
  readonly closeRun: (runId: string, mishap?: Mishap) => Promise<void>;
}

export function runActivities(workshop: Workshop): RunActivities {
  const { archive } = workshop;
  const { db } = archive.catalogue;
  return {
    closeRun: (runId, mishap) =>
      runActivity(workshop, runId, async (signal) => {
        if ((await getRun(db, runId)).status !== 'running') return;
        await settleAffairs(archive, runId, signal);
        await setRunStatus(db, runId, mishap?.kind ?? 'done', mishap?.kind === 'failed' ? mishap.message : undefined);
      }),
  };
}
