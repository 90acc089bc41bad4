import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { codeOf, messageOf } from '../../../domain/failures';
import type { Command } from './run-program';
import { type Limits, overdue, type ToolFailure } from './time-limit';

export type Reading = { readonly outcome: 'line'; readonly line: string } | ToolFailure;

const LONGEST_LINE = 32 << 20;
const KEPT_LAST_WORDS = 2000;

/** One running script, which is spoken to a line at a time. It keeps Node alive only while a line is awaited. */
export class ScriptProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly exited: Promise<void>;
  private failure: ToolFailure | undefined;
  private listener: ((reading: Reading) => void) | undefined;
  private unread = '';
  private lastWords = '';
  /** Whether it ended by itself, rather than being stopped. */
  crashed = false;

  constructor(
    private readonly name: string,
    command: Command,
  ) {
    this.child = spawn(command.program, command.args, { env: { ...process.env, ...command.env } });
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.lastWords = (this.lastWords + text).slice(-KEPT_LAST_WORDS);
    });
    // A broken pipe means that the script has ended, which `close` reports with the cause.
    this.child.stdin.on('error', () => undefined);
    this.child.on('error', (cause) => this.fail(`could not be started (${codeOf(cause) ?? messageOf(cause)})`));
    this.exited = new Promise((resolve) => {
      this.child.once('close', (exitCode, signal) => {
        this.crashed = this.isUsable;
        const lastLine = this.lastWords.trim().split('\n').at(-1) ?? '';
        this.fail(`crashed (${signal ?? `exit code ${String(exitCode)}`})${lastLine && `: ${lastLine}`}`);
        resolve();
      });
    });
    this.child.unref();
    for (const pipe of this.child.stdio) (pipe as Socket).unref();
  }

  get isUsable(): boolean {
    return this.failure === undefined;
  }

  write(line: string): void {
    this.child.stdin.write(`${line}\n`);
  }

  async read({ timeLimitMs, signal }: Limits): Promise<Reading> {
    const cancel = (): void => this.fail('was cancelled');
    if (signal?.aborted) cancel();
    const timer = setTimeout(() => this.end(overdue(this.name, timeLimitMs)), timeLimitMs);
    signal?.addEventListener('abort', cancel);
    const reading = this.failure ?? (await new Promise<Reading>((resolve) => (this.listener = resolve)));
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    signal?.throwIfAborted();
    return reading;
  }

  async stop(): Promise<void> {
    this.fail('was stopped');
    this.child.ref();
    await this.exited;
  }

  private hear(text: string): void {
    this.unread += text;
    if (this.unread.length > LONGEST_LINE) {
      this.fail('answered at too great a length');
      return;
    }
    if (!text.includes('\n')) return;
    const line = this.unread;
    this.unread = '';
    if (this.listener) this.tell({ outcome: 'line', line });
    else this.fail('spoke out of turn');
  }

  private fail(what: string): void {
    this.end({ outcome: 'failed', reason: `${this.name} ${what}` });
  }

  private end(failure: ToolFailure): void {
    this.failure ??= failure;
    this.child.kill('SIGKILL');
    for (const pipe of this.child.stdio) pipe?.destroy();
    this.tell(this.failure);
  }

  private tell(reading: Reading): void {
    this.listener?.(reading);
    this.listener = undefined;
  }
}
