import { userInfo } from 'node:os';
import type { Command } from 'commander';
import { type Home, resolveHome } from '../../infra/home/home';

/** The reason with which a call's signal aborts. */
export const INTERRUPTION = new Error('Interrupted.');

/** Each file in `commands/` exports one, named `define`. */
export type Definition = (command: Command, call: Call) => void;

/** One use of the command line. Results go to standard output, and everything else to standard error. */
export class Call {
  exitCode = 0;
  hasAnswered = false;

  constructor(
    private readonly options: () => { home?: string; json?: boolean },
    readonly signal: AbortSignal,
  ) {}

  get home(): Home {
    return resolveHome(this.options().home, process.env);
  }

  get wantsJson(): boolean {
    return this.options().json === true;
  }

  /** Whom events name. */
  get person(): string {
    if (process.env.LEGAJO_USER) return process.env.LEGAJO_USER;
    try {
      return userInfo().username;
    } catch {
      // A container may run under a number that has no account.
      return `user ${process.getuid?.()}`;
    }
  }

  /** The command's one result, as JSON or as lines for a person. */
  answer(result: object, lines: () => readonly string[], verdict: { allIsWell: boolean } = { allIsWell: true }): void {
    this.hasAnswered = true;
    if (!verdict.allIsWell) this.exitCode = 1;
    process.stdout.write(
      this.wantsJson
        ? `${JSON.stringify(result, null, 2)}\n`
        : lines()
            .map((line) => `${line}\n`)
            .join(''),
    );
  }

  /** For a result too long to hold in memory. False once nobody is reading. */
  stream(text: string): Promise<boolean> {
    this.hasAnswered = true;
    this.signal.throwIfAborted();
    return new Promise((resolve) => process.stdout.write(text, (failure) => resolve(!failure)));
  }

  tell(line: string): void {
    process.stderr.write(`${line}\n`);
  }
}
