import { getRun, setRunResult } from '../../infra/catalogue/runs';
import { writePeriodicReports } from '../../infra/reports/periodic';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

export interface ReportActivities {
  readonly writeScheduledReports: (runId: string) => Promise<void>;
}

export function reportActivities(workshop: Workshop): ReportActivities {
  const { archive } = workshop;
  const { db } = archive.catalogue;
  return {
    writeScheduledReports: (runId) =>
      runActivity(workshop, runId, async () => {
        const { startedAt } = await getRun(db, runId);
        await setRunResult(db, runId, { folder: await writePeriodicReports(archive, startedAt) });
      }),
  };
}
