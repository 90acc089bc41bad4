import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../domain/failures';
import { clearStaleStaging } from '../../infra/archive/stale-staging';
import { areBooksDue } from '../../infra/ledger/due';
import type { EngineContext } from '../services/context';
import { setMigrationTimers } from '../services/migrations';
import { installSchedules } from '../services/schedules';
import { STANDING_WORKER } from '../worker/queues';
import type { Attendant } from './attendant';
import type { Call } from './call';
import { problemLines } from './layout';

const LOOK_EVERY_MS = 5000;
const CHORES_EVERY_MS = 60_000;

/** What a server that stands by with the worker has to say of itself. */
interface Serving {
  readonly facts: object;
  readonly lines: readonly string[];
}

/** Works for the archive until the process is told to stop. */
export async function standBy(
  context: EngineContext,
  attendant: Attendant,
  call: Call,
  serving?: Serving,
): Promise<void> {
  const { archive, engine } = context;
  await installSchedules(context);
  await setMigrationTimers(context);
  await clearStaleStaging(archive);
  const worker = await attendant.work({ isStanding: true });
  const presence = await archive.catalogue.locks.announce(STANDING_WORKER);
  call.answer({ archive: archive.id, home: archive.home.root, temporal: engine.place, ...serving?.facts }, () => [
    `Legajo is working for the archive in ${archive.home.root}. Ctrl-C stops it.`,
    ...(serving?.lines ?? []),
  ]);
  try {
    let choresDoneAt = Date.now();
    while (!call.signal.aborted) {
      if (worker.failure) throw worker.failure;
      if (Date.now() - choresDoneAt >= CHORES_EVERY_MS) {
        // A run is recorded before Temporal is told, and whoever asked for it may have died, or found Temporal out.
        await engine.startUnfinished().catch(() => undefined);
        if (serving) await keepBooksOfRequests(context, call);
        choresDoneAt = Date.now();
      }
      await sleep(LOOK_EVERY_MS, undefined, { signal: call.signal }).catch(() => undefined);
    }
  } finally {
    await presence.release();
  }
}

/** What requests log and change belongs to no run that would write it to the stores. A failure waits for the next turn. */
async function keepBooksOfRequests({ archive }: EngineContext, call: Call): Promise<void> {
  try {
    if (!(await areBooksDue(archive))) return;
    const { keepBooks } = await import('../../infra/ledger/bookkeeping.js');
    for (const line of problemLines(await keepBooks(archive, call.signal))) call.tell(line);
  } catch (thrown) {
    if (!call.signal.aborted) call.tell(`The event log could not be written to the stores: ${messageOf(thrown)}`);
  }
}
