import { setTimeout as sleep } from 'node:timers/promises';
import { Chance } from './chance';
import type { Fault } from './faults';
import { ACTIVITIES, type Activity, inFlight } from './in-flight';
import type { Load } from './load';
import type { Site } from './site';

export interface Blow {
  readonly fault: Fault;
  /** What the worker was doing when it fell. */
  readonly amid: readonly Activity[];
  readonly hasLanded: boolean;
}

/** After this, whatever is in flight will do. */
const AIMING_MS = 3000;
/** No timeout or back-off of Legajo's is nearly as long. */
export const STUCK_MS = 300_000;

/** Strikes until so many faults have landed, or the work has come to a halt. Each round has every kind once. */
export async function storm(site: Site, load: Load, faults: readonly Fault[], seed: number, wanted: number) {
  const order = new Chance(seed, 'faults');
  const blows: Blow[] = [];
  let round: Fault[] = [];
  for (let landed = 0; landed < wanted;) {
    if (round.length === 0) round = order.shuffled(faults);
    const [fault, chance] = [round.pop(), new Chance(seed, `fault ${blows.length}`)];
    const amid = await takeAim(site, load, chance);
    if (amid.length === 0) break;
    const at = new Date().toISOString();
    const hasLanded = await fault.strike(chance);
    blows.push({ fault, amid, hasLanded });
    console.error(`${at} ${hasLanded ? ++landed : 'missed:'} ${fault.name}, amid ${amid.join(', ')}`);
  }
  return blows;
}

/** Lets the work go on for a while, and returns at an instant at which some is in flight. */
async function takeAim(site: Site, load: Load, chance: Chance): Promise<Activity[]> {
  const [aim, leadMs] = [chance.among(ACTIVITIES), chance.between(200, 3000)];
  let movingSince: number | undefined;
  for (let turn = 0, start = Date.now(); Date.now() - start < STUCK_MS; turn++) {
    await site.worker.ensureRunning();
    if (turn % 20 === 0) await load.topUp();
    const amid = await inFlight(site);
    if (amid.length > 0) {
      const overdueMs = Date.now() - (movingSince ??= Date.now()) - leadMs;
      if (overdueMs >= (amid.includes(aim) ? 0 : AIMING_MS)) return amid;
    }
    await sleep(100);
  }
  return [];
}
