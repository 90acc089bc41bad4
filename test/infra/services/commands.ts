import { type ChildProcess, execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { shippedFile } from '../../../infra/installation';
import { cacheFolder } from '../../../infra/toolbox/toolbox';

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

function processTable() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, state, ...args]) => ({ pid: Number(pid), parent: Number(parent), state, args: args.join(' ') }))
    .filter(({ state }) => !state?.startsWith('Z'));
}

/** The process and all that it started, as `ps` sees them. */
export function treeOf(pid: number) {
  const table = processTable();
  const tree = table.filter((entry) => entry.pid === pid);
  for (const member of tree) tree.push(...table.filter(({ parent }) => parent === member.pid));
  return tree;
}

export const stillRunning = (tree: { pid: number }[]) =>
  processTable().filter(({ pid }) => tree.some((member) => member.pid === pid));

/** All are frozen first, so that none can react to the death of another. */
export function kill(tree: { pid: number }[]) {
  for (const signal of ['SIGSTOP', 'SIGKILL']) {
    for (const { pid } of tree) {
      try {
        process.kill(pid, signal);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
      }
    }
  }
}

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
