import { setTimeout as sleep } from 'node:timers/promises';
import { startCampaign } from '../apps/services/fixity';
import { startSync } from '../apps/services/replication';
import { Chance } from './chance';
import { judge, type Verdict } from './checks';
import { RECIPES } from './deliveries';
import { type Fault, faultsOf } from './faults';
import { Load } from './load';
import type { Site } from './site';
import { type Blow, storm, STUCK_MS } from './storm';

export interface Options {
  readonly seed: number;
  readonly faults: number;
  readonly sabotage?: true;
}

export interface Outcome {
  readonly faults: readonly Fault[];
  readonly blows: readonly Blow[];
  readonly work: Record<string, number>;
  readonly verdicts: readonly Verdict[];
  readonly seconds: number;
}

const WORK_DONE = `SELECT
  (SELECT count(*)::int FROM "Delivery") AS deliveries,
  (SELECT count(*)::int FROM "Package") AS packages,
  (SELECT count(*)::int FROM "Revision") AS migrated,
  (SELECT count(*)::int FROM "Run" WHERE kind = 'fixity') AS campaigns,
  (SELECT count(*)::int FROM "Event") AS events`;

export async function soak(site: Site, { seed, faults: wanted, sabotage = false }: Options): Promise<Outcome> {
  const start = Date.now();
  await site.open(32 + 2 * wanted);
  const load = new Load(site, new Chance(seed, 'deliveries'));
  // The first batch meets no fault, so its histories are what all others should be.
  await load.ingest(RECIPES);
  await calm(site, load);

  const faults = faultsOf(site);
  const possible = faults.filter(({ impossible }) => !impossible);
  const blows = await storm(site, load, possible, seed, wanted);
  if (blows.filter(({ hasLanded }) => hasLanded).length < wanted) console.error('The work has come to a halt.');

  await calm(site, load);
  // What the schedules would do in time: a store that was out is brought up to date, and every copy is read.
  await startSync(site.context);
  await calm(site, load);
  await startCampaign(site.context, {});
  await calm(site, load);

  const [work] = await site.sql<Outcome['work']>(WORK_DONE);
  const verdicts = await judge(site, load.batches, { sabotage });
  return { faults, blows, work, verdicts, seconds: (Date.now() - start) / 1000 };
}

/** Until every batch is migrated and no run is left, or none has ended for too long. The checks name those that are left. */
async function calm(site: Site, load: Load): Promise<void> {
  for (let left = '', since = Date.now(); Date.now() - since < STUCK_MS; await sleep(250)) {
    await site.worker.ensureRunning();
    const running = (await load.running()).map(({ id }) => id).join();
    if (!(await load.migrateNext()) && running === '') return;
    if (running !== left) [left, since] = [running, Date.now()];
  }
}
