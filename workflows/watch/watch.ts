import { CancellationScope, proxyActivities } from '@temporalio/workflow';
import type { RunActivities } from '../../activities/runs';
import type { WatchActivities } from '../../activities/watch';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';

const { rescanIfAsked, reviewEveryAlertCause, sendOpenAlerts, closeRun } = proxyActivities<
  WatchActivities & RunActivities
>(PATIENT);

/** Looks for everything that needs a person, and tells them. Closing the run seals the event log. */
export async function watch({ runId }: { readonly runId: string }): Promise<void> {
  let mishap: Mishap | undefined;
  try {
    await rescanIfAsked(runId);
    await reviewEveryAlertCause(runId);
    await sendOpenAlerts(runId);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  await CancellationScope.nonCancellable(() => closeRun(runId, mishap));
}
