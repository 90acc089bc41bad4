import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Outage } from '../../../../domain/failures';
import { shippedFile } from '../../../../infra/installation';
import { type Script, ScriptHost } from '../../../../infra/tools/process/script-host';
import { scratchFolder } from '../../../support/folders';
import { until } from '../../../support/until';

const command = {
  program: 'python3',
  args: [join(__dirname, 'unruly.py')],
  env: { PYTHONPATH: shippedFile('infra/tools/process') },
};
const hosts: ScriptHost[] = [];
afterEach(() => Promise.all(hosts.splice(0).map((host) => host.close())));

function hostOf(script: Partial<Script> = {}) {
  const host = new ScriptHost({ name: 'Unruly', command: async () => command, processes: 1, ...script });
  hosts.push(host);
  const ask = (request: string, timeLimitMs = 60_000, signal?: AbortSignal) =>
    host.ask(request, z.number(), { timeLimitMs, signal });
  const pid = async (request = 'pid') => {
    const answer = await ask(request);
    if (answer.outcome === 'failed') throw new Error(answer.reason);
    return answer.result;
  };
  return { host, ask, pid };
}

function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // An orphan stays a zombie in a container whose first process reaps nothing.
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

it('serves many requests with no more processes than allowed', async () => {
  const { pid } = hostOf({ processes: 2 });
  const pids = await Promise.all(Array.from({ length: 50 }, () => pid()));
  expect(new Set(pids).size).toBeLessThanOrEqual(2);
});

it.each([
  ['crash', 60_000, 'Unruly crashed (SIGKILL)'],
  ['hang', 200, 'Unruly did not finish within 1 s'],
  ['garbage', 60_000, 'Unruly gave an answer that cannot be read'],
  ['raise', 60_000, 'Unruly failed: ValueError: no such page'],
])('lets "%s" fail its own request alone', async (request, timeLimitMs, reason) => {
  const { ask } = hostOf();
  expect(await Promise.all([ask('pid'), ask(request, timeLimitMs), ask('pid')])).toMatchObject([
    { outcome: 'answered' },
    { outcome: 'failed', reason },
    { outcome: 'answered' },
  ]);
});

it('refuses an answer of another shape', async () => {
  expect(await hostOf().host.ask('pid', z.string(), { timeLimitMs: 60_000 })).toMatchObject({ outcome: 'failed' });
});

it('is not confused by what libraries print', async () => {
  const { pid } = hostOf();
  expect(await pid('chatter')).toBe(await pid());
});

it('does not blame a request for a crash that a fresh process does not repeat', async () => {
  const { pid } = hostOf();
  expect(await pid()).not.toBe(await pid('crash if used'));
});

it('cancels the running request and the waiting one, and no other', async () => {
  const { ask, pid } = hostOf();
  const first = await pid();
  const signal = AbortSignal.timeout(100);
  const settled = await Promise.allSettled([ask('hang', 60_000, signal), ask('pid', 60_000, signal), pid()]);
  expect(settled.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled']);
  expect(isAlive(first)).toBe(false);
});

it('stops an idle script, and starts it again', async () => {
  const { pid } = hostOf({ idleMs: 20 });
  const first = await pid();
  await until(() => !isAlive(first));
  expect(await pid()).not.toBe(first);
});

it('rejects an open request when it closes, and leaves no process', async () => {
  const { host, ask, pid } = hostOf();
  const first = await pid();
  const open = expect(ask('hang')).rejects.toThrow(Outage);
  await host.close();
  await open;
  expect(isAlive(first)).toBe(false);
});

it('calls a script that cannot start an outage', async () => {
  const { ask } = hostOf({ command: async () => ({ program: 'python3', args: ['-c', 'import no_such_module'] }) });
  await expect(ask('pid')).rejects.toMatchObject({
    code: 'tool-unavailable',
    message: expect.stringContaining('no_such_module'),
  });
});

it('has scripts that die with their parent, even when they hang', async () => {
  const marker = join(scratchFolder(), 'pid');
  const parent = spawn(process.execPath, [
    '-e',
    `const [{ program, args, env }, request] = JSON.parse(process.argv[1]);
     require('child_process').spawn(program, args, { env: { ...process.env, ...env } })
       .stdin.write(JSON.stringify({ id: 1, request }) + '\\n');`,
    JSON.stringify([command, `hang ${marker}`]),
  ]);
  await until(() => existsSync(marker) && readFileSync(marker, 'utf8') !== '');
  const script = Number(readFileSync(marker, 'utf8'));
  expect(isAlive(script)).toBe(true);
  parent.kill('SIGKILL');
  await until(() => !isAlive(script));
});
