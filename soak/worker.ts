import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { shippedFile } from '../infra/installation';
import { until } from '../test/support/until';

export const PROGRAM = shippedFile('dist/apps/cli/main.js');

/** One `legajo worker` after another, as a service manager would keep it going. */
export class Worker {
  /** The last words of each that ended without being killed. */
  readonly deaths: string[] = [];
  private child?: ChildProcess;

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    private readonly logFile: string,
  ) {}

  async ensureRunning(): Promise<void> {
    if (this.child) return;
    const child = spawn(process.execPath, [PROGRAM, 'worker'], { env: this.env, detached: true, stdio: 'pipe' });
    this.child = child;
    let [isStanding, lastWords] = [false, ''];
    child.stdout.on('data', () => (isStanding = true));
    child.stderr.on('data', (text) => {
      appendFileSync(this.logFile, text);
      lastWords = (lastWords + text).slice(-1000);
    });
    child.on('exit', (code, signal) => {
      if (this.child !== child) return;
      this.child = undefined;
      this.deaths.push(`The worker ended with ${code ?? signal}: ${lastWords.trim()}`);
    });
    await until(() => isStanding || this.child !== child, { seconds: 300 });
    if (!isStanding) throw new Error(`The worker did not start: ${lastWords}`);
  }

  /** With every tool that it started. */
  async kill(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.pid === undefined) return;
    process.kill(-child.pid, 'SIGKILL');
    await once(child, 'exit');
  }

  /** Ends it in a way that counts as a death of its own. */
  async crash(): Promise<void> {
    const { child } = this;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }
}
