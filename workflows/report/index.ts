import { CancellationScope, proxyActivities } from '@temporalio/workflow';
import type { ReportActivities } from '../../activities/report';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';

const { writeScheduledReports, closeRun } = proxyActivities<ReportActivities & RunActivities>(PATIENT);

export async function report({ runId }: { readonly runId: string }): Promise<void> {
  let mishap: Mishap | undefined;
  try {
    await writeScheduledReports(runId);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }
  await CancellationScope.nonCancellable(() => closeRun(runId, mishap));
}
