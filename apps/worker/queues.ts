import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import type { Archive } from '../../infra/archive/archive';

/** Several archives can share one Temporal namespace. */
export function sharedQueueOf(archive: Archive): string {
  return `legajo-${archive.id}`;
}

/** Only `serve` and `worker` listen to it, so that no other command takes up scheduled work. */
export function scheduledQueueOf(archive: Archive): string {
  return `${sharedQueueOf(archive)}-scheduled`;
}

/** The same after a restart, so that a worker finds the work that it had staged. */
export function ownQueueOf(archive: Archive): string {
  const disc = createHash('sha256').update(`${hostname()}\0${archive.stagingRoot}`).digest('hex').slice(0, 16);
  return `${sharedQueueOf(archive)}-${disc}`;
}

/** The name under which `serve` and `worker` announce themselves. A command that hears it starts no worker of its own. */
export const STANDING_WORKER = 'standing worker';
