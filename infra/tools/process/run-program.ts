import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { codeOf, messageOf } from '../../../domain/failures';
import { type Limits, overdue, type ToolFailure } from './time-limit';

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  /** Added to the environment of this process. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface ProgramExit {
  readonly outcome: 'exited';
  readonly exitCode: number;
  /** The first `KEPT_OUTPUT_BYTES` of each. A program with more to say should write to a file. */
  readonly stdout: string;
  readonly stderr: string;
}

export const KEPT_OUTPUT_BYTES = 1 << 20;

/** Runs a program to its end, with no shell and no input. It rejects only when the signal is aborted. */
export async function runProgram(command: Command, limits: Limits): Promise<ProgramExit | ToolFailure> {
  const { timeLimitMs, signal } = limits;
  signal?.throwIfAborted();
  const name = basename(command.program);
  const child = spawn(command.program, command.args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...command.env },
  });
  const [stdout, stderr] = [beginningOf(child.stdout), beginningOf(child.stderr)];
  let failure: ToolFailure | undefined;

  const stop = (): void => {
    child.kill('SIGKILL');
    // A program behind a wrapper script outlives the wrapper, and would hold the pipes open.
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const timer = setTimeout(() => {
    failure = overdue(name, timeLimitMs);
    stop();
  }, timeLimitMs);
  signal?.addEventListener('abort', stop);
  child.on('error', (cause) => {
    failure ??= { outcome: 'failed', reason: `${name} could not be started (${codeOf(cause) ?? messageOf(cause)})` };
  });

  const exitCode = await new Promise<number | null>((resolve) => child.once('close', resolve));
  clearTimeout(timer);
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();
  if (failure) return failure;
  if (exitCode === null) return { outcome: 'failed', reason: `${name} crashed (${child.signalCode ?? 'no signal'})` };
  return { outcome: 'exited', exitCode, stdout: stdout(), stderr: stderr() };
}

function beginningOf(stream: Readable): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on('data', (chunk: Buffer) => {
    if (size < KEPT_OUTPUT_BYTES) chunks.push(chunk);
    size += chunk.length;
  });
  return () => Buffer.concat(chunks).toString('utf8', 0, KEPT_OUTPUT_BYTES);
}
