/** Something wrong with a delivery, a bag or a package, worded for the person who has to mend it. */
export interface Problem {
  /** Stable, in kebab case: scripts match on it. */
  readonly code: string;
  readonly severity: 'error' | 'warning';
  /** From the folder of the work or bag. */
  readonly path?: string;
  readonly message: string;
  /** An error that an operator may accept. It holds the work, where any other error rejects it. */
  readonly holds?: true;
}

export function error(code: string, message: string, path?: string): Problem {
  return { code, severity: 'error', ...(path === undefined ? {} : { path }), message };
}

export function warning(code: string, message: string, path?: string): Problem {
  return { ...error(code, message, path), severity: 'warning' };
}

export function hold(code: string, message: string, path?: string): Problem {
  return { ...error(code, message, path), holds: true };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** The message, after the file that it is about unless it starts by naming it. */
export function lineOf({ path, message }: Problem): string {
  return path === undefined || message.startsWith(path) ? message : `${path}: ${message}`;
}
