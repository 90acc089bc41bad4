const ALLOWANCE_MS = 120_000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * How long a tool may take over so many bytes before it counts as hung. It is generous on purpose: a busy machine
 * must never turn a sound file into a failure.
 */
export function timeLimitFor(bytes: number, slowestBytesPerSecond = 500_000): number {
  return Math.min(ALLOWANCE_MS + Math.ceil((bytes / slowestBytesPerSecond) * 1000), LONGEST_TIMER_MS);
}

export interface Limits {
  readonly timeLimitMs: number;
  /** Stops the tool, and rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The tool could not be started, crashed, hung or talked nonsense. The reason starts with the tool's name. */
export interface ToolFailure {
  readonly outcome: 'failed';
  readonly reason: string;
}

export function overdue(tool: string, timeLimitMs: number): ToolFailure {
  return { outcome: 'failed', reason: `${tool} did not finish within ${Math.ceil(timeLimitMs / 1000)} s` };
}
