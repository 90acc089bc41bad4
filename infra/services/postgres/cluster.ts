import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, fchownSync, mkdtempSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Outage, UsageError } from '../../../domain/failures';
import { flush } from '../../bytes/disc';
import { type Account, handOver, pathFromInside } from './account';

export const USER = 'legajo';

export const dataFolder = (folder: string): string => join(folder, 'data');
export const passwordFile = (folder: string): string => join(folder, 'password');

/** Made under another name and then renamed, so that a data folder is always a whole one. */
export async function createCluster(folder: string, programs: string, account: Account | undefined): Promise<void> {
  clearDrafts(folder);
  const draft = mkdtempSync(`${dataFolder(folder)}.`);
  rmSync(passwordFile(folder), { force: true });
  writeFileSync(passwordFile(folder), randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  const password = openSync(passwordFile(folder), 'r');
  if (account) {
    handOver(draft, account);
    fchownSync(password, account.uid, account.gid);
  }

  const initdb = spawn(
    join(programs, 'initdb'),
    [
      `--pgdata=${pathFromInside(draft, account)}`,
      ...[`--username=${USER}`, '--pwfile=/dev/stdin', '--auth=scram-sha-256', '--no-instructions'],
      ...['--encoding=UTF8', '--locale=C.UTF-8', '--locale-provider=icu', '--icu-locale=und'],
    ],
    { ...account, cwd: draft, env: { TZ: 'UTC' }, stdio: [password, 'ignore', 'pipe'] },
  );
  closeSync(password);
  let complaints = '';
  initdb.stderr?.setEncoding('utf8').on('data', (text: string) => (complaints += text));
  await once(initdb, 'close');
  if (initdb.exitCode !== 0) {
    clearDrafts(folder);
    if (complaints.includes('ICU is not supported')) {
      throw new UsageError(
        'wrong-postgres',
        `The PostgreSQL in ${programs} was built without ICU, which Legajo needs. Change tools.postgres in legajo.yaml.`,
      );
    }
    throw new Outage(
      'service-not-started',
      `The database cannot be created in ${folder}:\n${complaints.trim() || `initdb got ${String(initdb.signalCode)}`}\n` +
        'The home needs free space, on a file system that keeps owners and permissions.',
    );
  }
  renameSync(draft, dataFolder(folder));
  await flush([folder]);
}

function clearDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((candidate) => candidate.startsWith('data.'))) {
    // The initdb of a command that was killed may still be writing there.
    rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 10 });
  }
}
