import { CancellationScope, executeChild } from '@temporalio/workflow';
import type { Mishap } from '../../domain/ingest/standing';
import { mishapOf } from '../mishap';
import { revisePackage } from './revise-package';

/** Runs a child for each queued revision, so many at a time. Gives the mishap of a child that could not even conclude. */
export async function reviseEach(revisionIds: readonly string[], concurrency: number): Promise<Mishap | undefined> {
  const waiting = [...revisionIds];
  let mishap: Mishap | undefined;

  const takeInTurn = async (): Promise<void> => {
    for (let revisionId = waiting.shift(); revisionId !== undefined; revisionId = waiting.shift()) {
      if (CancellationScope.current().consideredCancelled) return;
      try {
        await executeChild(revisePackage, { workflowId: `revision-${revisionId}`, args: [{ revisionId }] });
      } catch (thrown) {
        mishap = mishapOf(thrown);
      }
    }
  };
  await Promise.all(Array.from({ length: concurrency }, takeInTurn));
  return mishap;
}
