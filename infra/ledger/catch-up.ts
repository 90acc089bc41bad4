import { Failure } from '../../domain/failures';
import type { Problem } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { surveyStores } from '../archive/stores';
import { compareChain } from './chain';
import { takeInStore } from './take-in';

/**
 * Call it before a worker starts. A database that was restored from a backup is behind its stores, and its runs would
 * give out numbers again and write over packages that they had stored. It takes no lock unless a store is ahead.
 * A slow store is waited for even when others have answered, since it may be the only one that is ahead.
 */
export async function catchUpWithStores(archive: Archive, signal?: AbortSignal): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const target of (await surveyStores(archive, signal)).online) {
    try {
      if ((await compareChain(archive, target)).relation === 'ahead')
        problems.push(...(await takeInStore(archive, target, signal)).problems);
    } catch (thrown) {
      // The next sealing meets the same failure, and reports it.
      if (!(thrown instanceof Failure)) throw thrown;
    }
  }
  return problems;
}
