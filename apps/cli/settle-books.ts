import { isError } from '../../domain/problem';
import type { Archive } from '../../infra/archive/archive';
import { areBooksDue } from '../../infra/ledger/due';
import type { Call } from './call';
import { problemLines } from './layout';

/** Writes to the stores what a command has logged or changed outside a run. A store that is out only gets a warning. */
export async function settleBooks(archive: Archive, call: Call): Promise<void> {
  if (call.signal.aborted || !(await areBooksDue(archive))) return;
  const { keepBooks } = await import('../../infra/ledger/bookkeeping.js');
  const problems = await keepBooks(archive, call.signal);
  for (const line of problemLines(problems)) call.tell(line);
  if (problems.some(isError)) call.exitCode ||= 1;
}
