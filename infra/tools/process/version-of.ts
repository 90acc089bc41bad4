import { type Command, runProgram } from './run-program';
import { timeLimitFor } from './time-limit';

/** The first group of the pattern in what the program prints. Nothing if it is not there, or is another program. */
export async function versionOf(command: Command, pattern: RegExp): Promise<string | undefined> {
  const run = await runProgram(command, { timeLimitMs: timeLimitFor(0) });
  return run.outcome === 'exited' && run.exitCode === 0 ? pattern.exec(run.stdout + run.stderr)?.[1] : undefined;
}
