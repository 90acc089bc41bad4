import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UsageError } from '../../../domain/failures';
import type { Account } from './account';
import { postgresPrograms } from './programs';

export interface Programs {
  /** Of `postgres` and `initdb`. */
  readonly folder: string;
  readonly version: string;
}

/** The first that can sort a whole database with ICU. */
const OLDEST_MAJOR = 15;
/** Earlier programs leave the folder that they start in, and a borrowed account cannot find its way back. */
const OLDEST_MAJOR_UNDER_ROOT = 16;

/** Those in the folder that `tools.postgres` names, or else Legajo's own. `account` is able to run them. */
export function choosePrograms(named: string | undefined, account: Account | undefined): Programs {
  const folder = named ?? postgresPrograms(account);
  const version = versionOf(join(folder, 'postgres'), account);
  if (named !== undefined) versionOf(join(folder, 'initdb'), account);
  if (Number.parseInt(version, 10) < OLDEST_MAJOR) {
    throw new UsageError(
      'wrong-postgres',
      `${folder} has PostgreSQL ${version}, and Legajo needs ${OLDEST_MAJOR} or later. Change tools.postgres in legajo.yaml.`,
    );
  }
  if (account && Number.parseInt(version, 10) < OLDEST_MAJOR_UNDER_ROOT) {
    throw new UsageError(
      'wrong-postgres',
      `${folder} has PostgreSQL ${version}, and under root Legajo needs ${OLDEST_MAJOR_UNDER_ROOT} or later. ` +
        'Run Legajo as an ordinary user, or change tools.postgres in legajo.yaml.',
    );
  }
  return { folder, version };
}

/** A data folder opens only with the major version that made it. */
export function requireSameMajor({ folder, version }: Programs, data: string): void {
  const file = join(data, 'PG_VERSION');
  const needed = existsSync(file) ? Number.parseInt(readFileSync(file, 'latin1'), 10) : NaN;
  // PostgreSQL itself says what is wrong with a damaged folder.
  if (Number.isNaN(needed) || needed === Number.parseInt(version, 10)) return;
  throw new UsageError(
    'wrong-postgres',
    `The database in ${data} was made by PostgreSQL ${needed}, and ${folder} has PostgreSQL ${version}, which cannot ` +
      `open it. Name the folder of PostgreSQL ${needed}'s programs as tools.postgres in legajo.yaml.`,
  );
}

function versionOf(program: string, account: Account | undefined): string {
  const run = spawnSync(program, ['--version'], { ...account, cwd: '/', env: {}, encoding: 'utf8', timeout: 60_000 });
  const version = run.status === 0 ? /\(PostgreSQL\) (\d[\d.]*)/.exec(run.stdout)?.[1] : undefined;
  if (version !== undefined) return version;
  const cause = run.error ? codeOf(run.error) : run.stderr.trim().split('\n')[0] || 'it gives no version';
  const advice =
    account && cause === 'EACCES'
      ? `Under root it runs as the user with number ${account.uid}: install it where all users can reach it.`
      : 'Name the folder that holds postgres and initdb as tools.postgres in legajo.yaml.';
  throw new UsageError(
    'postgres-missing',
    `${program} does not run as part of PostgreSQL (${String(cause)}). ${advice}`,
  );
}
