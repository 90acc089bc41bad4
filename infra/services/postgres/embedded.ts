import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../home/settings';
import { LOOPBACK } from '../free-port';
import { markOf, pidOf } from '../process-mark';
import type { Launch } from '../server-process';
import { lastRecord } from '../server-record';
import { shareServer } from '../shared-server';
import { borrowedAccount, handOver, pathFromInside } from './account';
import { choosePrograms, requireSameMajor } from './choose-programs';
import { createCluster, dataFolder, passwordFile, USER } from './cluster';
import { reindexIfOrderChanged } from './collation';

const SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  // Every command that works on the home brings pools of its own.
  max_connections: 300,
  lc_messages: 'C',
  log_checkpoints: 'off',
};

export async function embeddedPostgres(
  folder: string,
  logFile: string,
  tools: Settings['tools'],
  onProgress?: (message: string) => void,
): Promise<{ url: string; release(): Promise<void> }> {
  const data = dataFolder(folder);
  const server = await shareServer(folder, async (): Promise<Launch> => {
    const account = borrowedAccount();
    const programs = choosePrograms(tools.postgres, account);
    requireSameMajor(programs, data);
    if (!existsSync(data)) {
      onProgress?.('Creating the database.');
      await createCluster(folder, programs.folder, account);
    }
    // A home that was copied or restored has lost the owner and the mode that PostgreSQL insists on.
    if (account) handOver(data, account);
    chmodSync(data, 0o700);
    clearStalePidFile(folder);
    return {
      title: 'PostgreSQL',
      logFile,
      cwd: data,
      account,
      // PostgreSQL's fast shutdown: it does not wait for clients, and leaves nothing to recover.
      stopSignal: 'SIGINT',
      readyLine: /database system is ready to accept connections/,
      command: (port) => [
        ...[join(programs.folder, 'postgres'), '-D', pathFromInside(data, account)],
        ...Object.entries({ ...SETTINGS, port }).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
      ],
      afterStart: (port) => reindexIfOrderChanged(urlOf(folder, port), onProgress),
    };
  });
  try {
    return { ...server, url: urlOf(folder, server.port) };
  } catch (error) {
    await server.release();
    throw error;
  }
}

function urlOf(folder: string, port: number): string {
  const password = readFileSync(passwordFile(folder), 'utf8').trim();
  // Said outright, so that a PGSSLMODE which is meant for another server does not apply.
  return `postgresql://${USER}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`;
}

/**
 * PostgreSQL takes any process with the number in this file for a live server: a zombie too, or a stranger that got
 * the number after a restart. The file stays only if it names a running process that is not the server on record.
 */
function clearStalePidFile(folder: string): void {
  const file = join(dataFolder(folder), 'postmaster.pid');
  if (!existsSync(file)) return;
  const pid = Number.parseInt(readFileSync(file, 'latin1'), 10);
  if (!(pid > 0) || markOf(pid) === undefined || pid === pidOf(lastRecord(folder)?.mark ?? '')) rmSync(file);
}
