import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { shippedFile } from '../../../infra/installation';
import { cacheFolder } from '../../../infra/toolbox/toolbox';

export { kill, stillRunning, treeOf } from '../../support/processes';

export const HOLDER = 'test/infra/services/hold-services.mjs';

const started: ChildProcess[] = [];

afterEach(() => Promise.all(started.splice(0).map(end)));

async function end(child: ChildProcess) {
  child.stdin?.end();
  if (child.exitCode === null && child.signalCode === null) await once(child, 'exit');
  return child.exitCode;
}

/** A process of its own that holds the services of the default home of a user whose folder is `userFolder`. */
export function command(
  userFolder: string,
  needs: 'database' | 'temporal',
  {
    node = process.execPath,
    holder = shippedFile(HOLDER),
    ...options
  }: SpawnOptions & { node?: string; holder?: string } = {},
) {
  const env = { ...process.env, HOME: userFolder, LEGAJO_CACHE: cacheFolder(), ...options.env };
  const child = spawn(node, [holder, needs], { ...options, env, cwd: userFolder, stdio: 'pipe' });
  started.push(child);
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  child.stdin.on('error', () => undefined);
  const ready = new Promise<{ databaseUrl: string; temporal: { address: string } }>((resolve, reject) => {
    createInterface(child.stdout).once('line', (line) => resolve(JSON.parse(line)));
    child.on('error', reject).on('close', () => reject(new Error(complaints)));
  });
  ready.catch(() => undefined);
  return { pid: child.pid as number, ready, end: () => end(child) };
}

export const serverPid = (userFolder: string, server: 'postgres' | 'temporal') =>
  parseInt(JSON.parse(readFileSync(join(userFolder, 'legajo/services', server, 'server.json'), 'utf8')).mark);

/** Tries until the check stops throwing. */
export async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + 60_000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
