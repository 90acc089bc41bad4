import { Context } from '@temporalio/activity';
import { messageOf } from '../domain/failures';
import { distinctProblems } from '../domain/ingest/standing';
import { type Problem, warning } from '../domain/problem';
import { reviewAlerts } from '../infra/alerts/review';
import type { Archive } from '../infra/archive/archive';
import { isDatabaseOutage } from '../infra/catalogue/database';
import { getRun, setRunProblems } from '../infra/catalogue/runs';
import { keepBooks } from '../infra/ledger/bookkeeping';
import { reportChanges } from '../infra/reports/after-run';
import { refreshSearch } from '../infra/search/refresh';

type Chore = (archive: Archive, signal: AbortSignal) => Promise<unknown>;

/**
 * What every run that may have changed the archive does last. The books seal what the chores before them log. Whatever
 * is left undone is among the run's problems, and the next run makes up for it.
 */
export async function settleAffairs(archive: Archive, runId: string, signal: AbortSignal): Promise<void> {
  const { db } = archive.catalogue;
  const attempt = async (what: string, chore: Chore): Promise<Problem[]> => {
    try {
      await chore(archive, signal);
      return [];
    } catch (thrown) {
      if (signal.aborted || isDatabaseOutage(thrown)) throw thrown;
      Context.current().log.error(`${what} failed.`, { error: thrown });
      return [warning('chore-failed', `${what} failed, and is left to the next run: ${messageOf(thrown)}`)];
    }
  };

  const problems = [
    ...(await attempt('Refreshing the search index', refreshSearch)),
    ...(await attempt('Reviewing the alerts', reviewAlerts)),
    ...(await keepBooks(archive, signal)),
    ...(await attempt('Writing the run’s report', reportChanges)),
  ];
  if (problems.length === 0) return;
  await setRunProblems(db, runId, distinctProblems([...(await getRun(db, runId)).problems, ...problems]));
}
