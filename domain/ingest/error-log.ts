import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { isError, lineOf, type Problem } from '../problem';
import { oneLine } from '../wording';

export interface ErrorLogEntry {
  /** Unique to the attempt, so that an entry is written once however often its step runs. */
  readonly heading: string;
  readonly lines: readonly string[];
}

interface Attempt {
  readonly runId: string;
  readonly attempt: number;
  readonly source: DeliveredPath;
}

/** What `<package name>-errores.txt` says of one attempt: a line for each error, with its step. */
export function errorLogEntry(
  delivery: Attempt,
  status: string,
  problems: readonly (Problem & { step: string })[],
  now: Date,
): ErrorLogEntry {
  return {
    heading: oneLine(
      `# ${pathToText(delivery.source)}: ${status} (run ${delivery.runId}, attempt ${delivery.attempt})`,
    ),
    lines: problems
      .filter(isError)
      .map((problem) => [now.toISOString(), problem.step, problem.code, oneLine(lineOf(problem))].join('\t')),
  };
}
