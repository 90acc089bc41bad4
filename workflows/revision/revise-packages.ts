import { CancellationScope, continueAsNew, proxyActivities } from '@temporalio/workflow';
import type { RevisionActivities } from '../../activities/revision';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';
import { reviseEach } from './revise-each';

const { nextRevisions, cancelWaitingRevisions, closeRun } = proxyActivities<RevisionActivities & RunActivities>(
  PATIENT,
);

/** Makes the revisions that are queued under a run, a round at a time, each round in a history of its own. */
export async function revisePackages({ runId }: { readonly runId: string }): Promise<void> {
  let mishap: Mishap | undefined;
  let isOver = true;
  try {
    const { revisionIds, concurrency } = await nextRevisions(runId);
    mishap = await reviseEach(revisionIds, concurrency);
    isOver = revisionIds.length === 0;
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  if (!isOver && !mishap) await continueAsNew<typeof revisePackages>({ runId });
  await CancellationScope.nonCancellable(async () => {
    if (mishap) await cancelWaitingRevisions(runId);
    await closeRun(runId, mishap);
  });
}
