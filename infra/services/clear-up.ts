// The program that a guard runs when a command has ended without releasing its server.
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning } from './process-mark';
import type { ServerRecord } from './server-record';
import { stopIfUnused } from './shared-server';

async function clearUp([folder = '', command = '', server = '']: string[]): Promise<void> {
  // A dying process closes its pipes first, and its claim counts until it is quite gone.
  while (isRunning(command)) await sleep(10);
  await stopIfUnused(folder, server === '' ? undefined : (JSON.parse(server) as ServerRecord));
}

void clearUp(process.argv.slice(2));
