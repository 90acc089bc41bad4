import { error, type Problem } from '../../domain/problem';
import type { Run } from '../../infra/catalogue/runs';

/** What the run met as a whole, and then why it has not come to its end, if it has not. */
export function problemsOfRun({ status, waitingFor, problems }: Run, whatStays?: string): Problem[] {
  if (status === 'done') return [...problems];
  const standing = `The run is ${status}.${whatStays === undefined ? '' : ` ${whatStays}`}`;
  return [...problems, error(`run-${status}`, waitingFor ?? standing)];
}
