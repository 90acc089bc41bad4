import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { Outage } from '../../../domain/failures';
import type { Command } from './run-program';
import { ScriptProcess } from './script-process';
import { type Limits, timeLimitFor, type ToolFailure } from './time-limit';
import { Turns } from './turns';

export interface Script {
  /** As messages name it. */
  readonly name: string;
  /** Called at each start, so that what the script needs is installed on first need. */
  readonly command: () => Promise<Command>;
  /** How many copies may run at once. By default, one for each core. */
  readonly processes?: number;
  readonly idleMs?: number;
}

export type Answer<Result> = { readonly outcome: 'answered'; readonly result: Result } | ToolFailure;

const IDLE_MS = 60_000;

/**
 * Keeps a script running between requests. The script prints the line `ready`; then it answers each line
 * `{id, request}` with a line `{id, result}` or `{id, error}`. A copy handles one request at a time, so whatever goes
 * wrong belongs to that request alone.
 */
export class ScriptHost {
  private readonly turns: Turns;
  private readonly running = new Set<ScriptProcess>();
  private readonly idle = new Map<ScriptProcess, NodeJS.Timeout>();
  private readonly closing = new AbortController();
  private lastId = 0;

  constructor(private readonly script: Script) {
    this.turns = new Turns(script.processes ?? availableParallelism());
  }

  /** The time limit runs from the request's turn. Rejects when cancelled, and with an Outage if the script cannot start. */
  ask<Result>(request: unknown, shape: z.ZodType<Result>, limits: Limits): Promise<Answer<Result>> {
    return this.turns.take(async () => {
      const used = this.wake();
      if (used) {
        const answer = await this.exchange(used, request, shape, limits);
        // An earlier request may have caused the crash, so only a fresh copy's crash is held against this one.
        if (!used.crashed) return answer;
      }
      return this.exchange(await this.start(limits.signal), request, shape, limits);
    }, limits.signal);
  }

  /** Requests that are still open reject: they say nothing about their files. */
  async close(): Promise<void> {
    this.closing.abort(new Outage('tool-stopped', `${this.script.name} was stopped, because Legajo is closing.`));
    await Promise.all([...this.running].map((copy) => this.retire(copy)));
  }

  private async exchange<Result>(
    copy: ScriptProcess,
    request: unknown,
    shape: z.ZodType<Result>,
    limits: Limits,
  ): Promise<Answer<Result>> {
    const id = ++this.lastId;
    let isSound = false;
    try {
      copy.write(JSON.stringify({ id, request }));
      const reading = await copy.read(limits);
      this.closing.signal.throwIfAborted();
      if (reading.outcome === 'failed') return reading;
      const reply = replyIn(reading.line);
      if (reply?.id !== id) return this.failure('gave an answer that cannot be read');
      isSound = true;
      if (reply.error !== undefined) return this.failure(`failed: ${reply.error}`);
      const parsed = shape.safeParse(reply.result);
      return parsed.success ? { outcome: 'answered', result: parsed.data } : this.failure('gave an unexpected answer');
    } finally {
      if (isSound) this.rest(copy);
      else await this.retire(copy);
    }
  }

  private async start(signal: AbortSignal | undefined): Promise<ScriptProcess> {
    const command = await this.script.command();
    this.closing.signal.throwIfAborted();
    const copy = new ScriptProcess(this.script.name, command);
    this.running.add(copy);
    try {
      const greeting = await copy.read({ timeLimitMs: timeLimitFor(0), signal });
      this.closing.signal.throwIfAborted();
      if (greeting.outcome === 'line' && greeting.line.trim() === 'ready') return copy;
      const { reason } = greeting.outcome === 'failed' ? greeting : this.failure('did not say that it was ready');
      throw new Outage('tool-unavailable', `A tool does not start: ${reason}. Run "legajo doctor".`);
    } catch (thrown) {
      await this.retire(copy);
      throw thrown;
    }
  }

  /** The copy that was used last, so that spare ones fall idle. */
  private wake(): ScriptProcess | undefined {
    for (const [copy, timer] of [...this.idle].reverse()) {
      clearTimeout(timer);
      this.idle.delete(copy);
      if (copy.isUsable) return copy;
      void this.retire(copy);
    }
    return undefined;
  }

  private rest(copy: ScriptProcess): void {
    this.idle.set(copy, setTimeout(() => void this.retire(copy), this.script.idleMs ?? IDLE_MS).unref());
  }

  private async retire(copy: ScriptProcess): Promise<void> {
    clearTimeout(this.idle.get(copy));
    this.idle.delete(copy);
    await copy.stop();
    this.running.delete(copy);
  }

  private failure(what: string): ToolFailure {
    return { outcome: 'failed', reason: `${this.script.name} ${what}` };
  }
}

const Reply = z.object({ id: z.number(), result: z.unknown().optional(), error: z.string().optional() });

function replyIn(line: string): z.infer<typeof Reply> | undefined {
  try {
    return Reply.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
