// A new home with its two folder stores and its own servers, used through the command line.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { root } from '../../scripts/steps.mjs';
import { built, env as plain } from '../home.mjs';
import { timed } from './by-hand.mjs';
import { watchUsage } from './usage.mjs';
import { book, SMALL_PAGE } from './works.mjs';

const PROGRAM = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.legajo);

const STEPS = `
  SELECT step.name, extract(epoch FROM sum("endedAt" - "startedAt"))::float8 AS seconds
  FROM "DeliveryStep" AS step JOIN "Delivery" ON id = "deliveryId" WHERE "runId" = $1 GROUP BY 1 ORDER BY min("startedAt")`;

export class Archive {
  constructor(folder, env = {}) {
    this.folder = mkdtempSync(join(folder, 'archive-'));
    this.home = join(this.folder, 'home');
    this.env = { ...plain, LEGAJO_HOME: this.home, LEGAJO_CLAMD_SOCKET: 'none', ...env };
  }

  /** Its JSON answer. Any exit code but 0 is thrown. */
  async legajo(...args) {
    const options = { env: this.env, maxBuffer: Infinity };
    return JSON.parse((await promisify(execFile)(process.execPath, [PROGRAM, ...args, '--json'], options)).stdout);
  }

  /** Starts `serve`, and has it store one small book, so that its tools are running. */
  async serve() {
    const args = [PROGRAM, 'serve', '--port', '0', '--json'];
    this.server = spawn(process.execPath, args, { env: this.env, stdio: ['ignore', 'pipe', 'ignore'] });
    this.ended = once(this.server, 'exit');
    await Promise.race([once(this.server.stdout, 'data'), this.ended]);
    if (this.server.exitCode !== null) throw new Error(`"legajo serve" did not start in ${this.home}.`);

    const { packages } = await this.legajo('ingest', await book(join(this.folder, 'First book'), 3, SMALL_PAGE));
    const [{ uses }] = await this.sql(`SELECT count(*)::int AS uses FROM "Agent" WHERE name = 'JHOVE'`);
    if (uses === 0) throw new Error('The benchmark needs JHOVE. Run "legajo doctor --install".');
    return packages[0];
  }

  /** The whole command, with what the worker used meanwhile. */
  async measure(...args) {
    const stop = this.server && watchUsage(this.server.pid);
    let answer;
    const seconds = await timed(async () => (answer = await this.legajo(...args)));
    const usage = stop?.();
    if (answer.packages?.some?.(({ status }) => status !== 'stored')) throw new Error('A work was not stored.');
    const rows = this.server && args[0] === 'ingest' ? await this.sql(STEPS, [answer.runId]) : undefined;
    return { seconds, answer, ...usage, steps: rows && Object.fromEntries(rows.map((row) => [row.name, row.seconds])) };
  }

  async sql(text, values) {
    const home = built('infra/home/home').resolveHome(this.home, this.env);
    const settings = built('infra/home/settings').loadSettings(home, this.env);
    const services = await built('infra/services/open-services').openServices(home, settings, { temporal: false });
    const client = new pg.Client(services.databaseUrl);
    try {
      await client.connect();
      return (await client.query(text, values)).rows;
    } finally {
      await client.end();
      await services.close();
    }
  }

  async close() {
    this.server?.kill('SIGTERM');
    await this.ended;
    rmSync(this.folder, { recursive: true });
  }
}

/** What `use` gives, in a new archive with `serve` running. */
export async function served(folder, use, env) {
  const archive = new Archive(folder, env);
  try {
    await archive.serve();
    return await use(archive);
  } finally {
    await archive.close();
  }
}
