import { nameOf, pathToText } from '../naming/delivered-path';
import { type Problem, warning } from '../problem';
import type { ListedFile } from './entry';
import { isLitter } from './litter';

export function cleaningWarnings(files: readonly ListedFile[]): Problem[] {
  return files.flatMap(({ path, size }) => {
    const shown = pathToText(path);
    if (isLitter(path))
      return [warning('litter', 'System litter is listed with its digest, but not preserved.', shown)];
    return [
      ...(nameOf(path).startsWith('.') ? [warning('hidden-file', 'This file is hidden. It is kept.', shown)] : []),
      ...(size === 0 ? [warning('empty-file', 'This file is empty. It is kept.', shown)] : []),
    ];
  });
}

/** What `--strict` makes of a delivery's problems. */
export function strictly(problem: Problem): Problem {
  if (problem.severity === 'error') return problem;
  return { ...problem, severity: 'error', message: `${problem.message} With --strict, this rejects the work.` };
}
