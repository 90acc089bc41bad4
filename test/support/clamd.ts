import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { askVersion } from '../../infra/tools/antivirus/clamd-protocol';

/** Harmless text. The clamd started here takes any file that holds it for infected; no other scanner does. */
export const MARKED = 'This harmless sentence stands in for a virus in the tests of Legajo.';
export const SIGNATURE = 'Legajo.Test.Marked.UNOFFICIAL';

/** A real clamd on a socket of its own, with one signature. The options are lines of clamd.conf. */
export async function startClamd(options: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'legajo-clamd-'));
  const socket = join(folder, 'clamd.sock');
  const configuration = join(folder, 'clamd.conf');
  const signatures = join(folder, 'signatures');
  mkdirSync(signatures);
  writeFileSync(join(signatures, 'test.ndb'), `Legajo.Test.Marked:0:*:${Buffer.from(MARKED).toString('hex')}\n`);
  const lines = { LocalSocket: socket, DatabaseDirectory: signatures, TemporaryDirectory: folder, Foreground: 'yes' };
  writeFileSync(
    configuration,
    Object.entries({ ...lines, ...options })
      .map((line) => `${line.join(' ')}\n`)
      .join(''),
  );

  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn('clamd', ['--config-file', configuration], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let complaints = '';
  let hasEnded = false;
  child.stderr.on('data', (text) => (complaints += text));
  child.on('error', (error) => (complaints += error.message));
  const ended = new Promise((resolve) => child.once('close', resolve)).then(() => (hasEnded = true));

  async function stop() {
    child.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }

  while ((await askVersion(socket, { timeLimitMs: 30_000 })).outcome !== 'replied') {
    if (hasEnded) {
      await stop();
      throw new Error(`clamd did not start: ${complaints}`);
    }
    await sleep(25);
  }
  return { socket, configuration, stop };
}
