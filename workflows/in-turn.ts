import { CancellationScope } from '@temporalio/workflow';
import type { Mishap } from '../domain/ingest/standing';
import { mishapOf } from './mishap';

/** So many at a time, until the workflow is cancelled. One that fails stops no other: the last mishap is the answer. */
export async function eachInTurn(
  ids: readonly string[],
  concurrency: number,
  perform: (id: string) => Promise<unknown>,
): Promise<Mishap | undefined> {
  const waiting = [...ids];
  let mishap: Mishap | undefined;

  const takeInTurn = async (): Promise<void> => {
    for (let id = waiting.shift(); id !== undefined; id = waiting.shift()) {
      if (CancellationScope.current().consideredCancelled) return;
      try {
        await perform(id);
      } catch (thrown) {
        mishap = mishapOf(thrown);
      }
    }
  };
  await Promise.all(Array.from({ length: concurrency }, takeInTurn));
  return mishap;
}
