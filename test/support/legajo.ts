import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { scratchFolder } from './folders';
import { query } from './query';
import { has, schemas } from './requirements';
import { freshBucket } from './s3-server';
import { freshDatabase, temporalAddress } from './services';
import { until } from './until';

const ROOT = resolve(__dirname, '../..');
export const PROGRAM = join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).bin.legajo);

const running = new Set<ChildProcess>();

afterAll(() => running.forEach((child) => killGroup(child)));

/** SIGKILL for a command and every tool that it started. */
function killGroup({ pid }: ChildProcess) {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // It had ended.
  }
}

/** Starts the built program, in a process group of its own. */
export function launch(args: string[], { program = PROGRAM, ...options }: SpawnOptions & { program?: string } = {}) {
  const child = spawn(process.execPath, [program, ...args], {
    detached: true,
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  running.add(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { code: number | null }>((done) =>
    child.on('close', (code) => (running.delete(child), done({ code, ...output }))),
  );
  return { child, output, ended, kill: () => (killGroup(child), ended), stop: () => (child.kill('SIGTERM'), ended) };
}

interface ArchiveOptions {
  /** The content of `legajo.yaml`. */
  settings?: { tools?: object; [setting: string]: unknown };
  env?: NodeJS.ProcessEnv;
  /** Use JHOVE and veraPDF if they are installed. They cost each worker some seconds. */
  java?: boolean;
  /** Start servers under the home, as a user with no configuration does, rather than use the shared ones. */
  embedded?: boolean;
}

export type TestArchive = Awaited<ReturnType<typeof newArchive>>;

/** A home and a database of its own, used through the command line as a person or a script would. */
export async function newArchive(options: ArchiveOptions = {}) {
  const home = join(scratchFolder(), 'home');
  const databaseUrl = options.embedded ? '' : await freshDatabase();
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    LEGAJO_HOME: home,
    LEGAJO_USER: 'operator',
    LEGAJO_CLAMD_SOCKET: 'none',
    LEGAJO_SCHEMAS: has('schemas') ? schemas() : '',
    ...(options.embedded ? {} : { DATABASE_URL: databaseUrl, TEMPORAL_ADDRESS: temporalAddress() }),
    ...options.env,
  };
  const tools = { ...(options.java ? {} : { java: join(home, 'no-java') }), ...options.settings?.tools };
  mkdirSync(home);
  writeFileSync(join(home, 'legajo.yaml'), stringify({ institution: 'Test Library', ...options.settings, tools }));

  const start = (...args: string[]) => launch(args, { env });
  const run = (...args: string[]) => start(...args).ended;

  /** The JSON answer, with the exit code as `code`. */
  async function json(...args: string[]) {
    const { code, stdout, stderr } = await run(...args, '--json');
    try {
      return { code, ...JSON.parse(stdout) };
    } catch {
      throw new Error(`legajo ${args.join(' ')} gave no JSON (exit code ${code}):\n${stdout}\n${stderr}`);
    }
  }

  /** For a command that only prepares the ground: any other exit code than 0 is thrown. */
  async function succeed(...args: string[]) {
    const answer = await json(...args);
    if (answer.code !== 0) throw new Error(`legajo ${args.join(' ')} failed: ${JSON.stringify(answer, null, 2)}`);
    return answer;
  }

  return {
    home,
    env,
    start,
    run,
    json,
    succeed,
    sql: (text: string, values?: unknown[]) => query(databaseUrl, text, values),

    /** A path in one of the two stores that every home has. */
    inStore: (name: 'primary' | 'replica', ...path: string[]) => join(home, 'stores', name, ...path),

    /** Adds a store in a new bucket of the shared S3 server. */
    async addS3Store(name = 'cloud') {
      const bucket = await freshBucket();
      Object.assign(env, bucket.env);
      await succeed('store', 'add', name, bucket.url);
      return bucket;
    },

    /** A standing worker, with which each later command takes a fraction of the time. It ends with the test file. */
    async standBy(...args: string[]) {
      const worker = start(...(args.length > 0 ? args : ['worker']));
      await until(() => worker.output.stdout !== '' || worker.child.exitCode !== null);
      if (worker.child.exitCode !== null) throw new Error(`The worker did not start:\n${worker.output.stderr}`);
      return worker;
    },
  };
}
