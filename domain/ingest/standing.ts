import { error, hold, isError, type Problem } from '../problem';

/** The steps of one work's ingest, in order. */
export const STEPS = [
  'inventory',
  'stage',
  'claim',
  'arrange',
  'examine',
  'normalize',
  'assemble',
  'store',
  'register',
] as const;

export type StepName = (typeof STEPS)[number];

/** Every work ever received is in one of these states. */
export type DeliveryStatus =
  'running' | 'stored' | 'duplicate' | 'awaiting-review' | 'held' | 'rejected' | 'acceptable';

/** What a step tells its workflow. */
export type Verdict = 'go on' | 'stop';

/** A step fails with this code when the staged files are not what they were. The work is then staged again. */
export const STAGING_LOST = 'staging-lost';

/** The code of a hold that says nothing about the work. A retry forgets it, and nobody has to accept it. */
export const INTERRUPTED = 'interrupted';

/** How problems leave a work, or nothing if they let it go on. */
export function setbackOf(problems: readonly Problem[]): 'rejected' | 'held' | undefined {
  const errors = problems.filter(isError);
  if (errors.length === 0) return undefined;
  return errors.every((problem) => problem.holds) ? 'held' : 'rejected';
}

/** Errors first, and each problem once: that there is no virus scanner is found for every file. */
export function distinctProblems<Found extends Problem>(problems: readonly Found[]): Found[] {
  const distinct = new Map(
    problems.map((problem) => [`${problem.code}\0${problem.path}\0${problem.message}`, problem]),
  );
  return [...distinct.values()].sort((one, other) => Number(isError(other)) - Number(isError(one)));
}

export function accepted(problem: Problem, person: string, reason: string): Problem {
  if (!problem.holds) return problem;
  const message = `${problem.message} Accepted by ${person}: ${reason}`;
  return { code: problem.code, severity: 'warning', path: problem.path, message };
}

/** What ends a workflow before its last step, other than the problems that it finds. */
export type Mishap =
  { readonly kind: 'cancelled' } | { readonly kind: 'failed'; readonly code: string; readonly message: string };

export function problemOfMishap(mishap: Mishap): Problem {
  if (mishap.kind === 'cancelled') return error('cancelled', 'The run was cancelled before this work was stored.');
  return hold(INTERRUPTED, `A step failed for a cause that is not in the delivery (${mishap.code}): ${mishap.message}`);
}
