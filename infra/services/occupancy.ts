// A server holds a named pipe open for as long as it lives. Unlike its process number, that can be seen from another
// container, and two servers on the same data would ruin it.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Outage } from '../../domain/failures';
import { runningServer } from './server-record';

/** The children of a server that was killed keep the pipe until they notice. */
const PATIENCE_MS = 5000;

const pipeOf = (folder: string): string => join(folder, 'occupied');

/** The descriptor for the server to inherit. There is none on a file system without named pipes. */
export function occupy(folder: string): number | undefined {
  spawnSync('/usr/bin/mkfifo', [pipeOf(folder)], { env: {} });
  return openPipe(folder, constants.O_RDONLY);
}

/** Some backup programs stumble over a named pipe, so none is left in a home at rest. */
export function vacate(folder: string): void {
  rmSync(pipeOf(folder), { force: true });
}

export async function refuseIfOccupiedByStranger(folder: string): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!runningServer(folder) && isOccupied(folder)) {
    if (performance.now() > deadline) {
      throw new Outage(
        'home-in-use',
        `${folder} is in use by a server that this command cannot see, perhaps in another container. ` +
          'Run the command there, or try again when that server has stopped.',
      );
    }
    await sleep(20);
  }
}

/** A pipe that nobody is reading cannot be opened for writing. */
function isOccupied(folder: string): boolean {
  const descriptor = openPipe(folder, constants.O_WRONLY);
  if (descriptor !== undefined) closeSync(descriptor);
  return descriptor !== undefined;
}

function openPipe(folder: string, access: number): number | undefined {
  try {
    const isPipe = statSync(pipeOf(folder)).isFIFO();
    return isPipe ? openSync(pipeOf(folder), access | constants.O_NONBLOCK) : undefined;
  } catch {
    return undefined;
  }
}
