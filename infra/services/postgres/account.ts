import { spawnSync } from 'node:child_process';
import { lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../domain/failures';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

/** PostgreSQL refuses to run as root, so root lends it another account. Any other user runs it as themselves. */
export function borrowedAccount(): Account | undefined {
  if (process.geteuid?.() !== 0) return undefined;
  for (const name of ['postgres', 'nobody']) {
    const ids = /^uid=(\d+).*? gid=(\d+)/.exec(spawnSync('/usr/bin/id', [name], { encoding: 'utf8', env: {} }).stdout);
    if (ids) return { uid: Number(ids[1]), gid: Number(ids[2]) };
  }
  throw new UsageError(
    'no-account-for-postgres',
    'PostgreSQL cannot run as root, and this system has no account named postgres or nobody to run it. ' +
      'Run Legajo as an ordinary user, or set DATABASE_URL.',
  );
}

/** The folder itself changes hands last, so a hand-over that was cut short is done again. */
export function handOver(folder: string, { uid, gid }: Account): void {
  if (statSync(folder).uid === uid) return;
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    lchownSync(join(folder, path), uid, gid);
  lchownSync(folder, uid, gid);
}

/**
 * The path by which a process that starts in `folder` can reach it. A borrowed account may not pass through the
 * folders above, such as /root, and on Linux it need not: root puts it there before it changes account.
 */
export function pathFromInside(folder: string, account: Account | undefined): string {
  return account && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}
