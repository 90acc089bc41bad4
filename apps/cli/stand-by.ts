import { setTimeout as sleep } from 'node:timers/promises';
import type { EngineContext } from '../services/context';
import { installSchedules } from '../services/schedules';
import { STANDING_WORKER } from '../worker/queues';
import type { Attendant } from './attendant';
import type { Call } from './call';

const LOOK_EVERY_MS = 5000;

/** Works for the archive until the process is told to stop. */
export async function standBy(context: EngineContext, attendant: Attendant, call: Call): Promise<void> {
  const { archive, engine } = context;
  await installSchedules(context);
  const worker = await attendant.work({ isStanding: true });
  const presence = await archive.catalogue.locks.announce(STANDING_WORKER);
  call.answer({ archive: archive.id, home: archive.home.root, temporal: engine.place }, () => [
    `Legajo is working for the archive in ${archive.home.root}. Ctrl-C stops it.`,
  ]);
  try {
    while (!call.signal.aborted) {
      if (worker.failure) throw worker.failure;
      await sleep(LOOK_EVERY_MS, undefined, { signal: call.signal }).catch(() => undefined);
    }
  } finally {
    await presence.release();
  }
}
