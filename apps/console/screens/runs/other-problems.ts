import type { Schemas } from '../../api/client';

type Run = Schemas['RunDetail'];

/** A report repeats its run's own problems, which the screen shows above it. */
export function besides(run: Run, problems: Run['problems']): Run['problems'] {
  return problems.filter(({ message }) => !run.problems.some((shown) => shown.message === message));
}
