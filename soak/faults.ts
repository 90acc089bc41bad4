import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../test/support/until';
import type { Chance } from './chance';
import type { Disc } from './disc';
import type { ServerName } from './servers';
import type { Site } from './site';

export interface Fault {
  readonly name: string;
  /** Why this machine cannot have it. */
  readonly impossible?: string;
  /** Resolves when its cause is gone again. False if it turned out to touch nothing, and then it is not counted. */
  strike(chance: Chance): Promise<boolean>;
}

export function faultsOf(site: Site): Fault[] {
  const { store, staging } = site.discs;
  return [
    { name: 'worker killed', strike: () => kill(site, { worker: true }) },
    { name: 'Temporal killed', strike: () => kill(site, { servers: ['temporal'] }) },
    { name: 'PostgreSQL killed', strike: () => kill(site, { servers: ['postgres'] }) },
    { name: 'all three killed', strike: () => kill(site, { worker: true, servers: ['postgres', 'temporal'] }) },
    { name: 'some S3 connections cut', strike: (chance) => cut(site, chance, 8) },
    { name: 'all S3 connections cut', strike: (chance) => cut(site, chance, 1) },
    { name: 'store’s disc filled', impossible: store.whyNotMounted, strike: (chance) => fill(site, chance, store) },
    { name: 'staging disc filled', impossible: staging.whyNotMounted, strike: (chance) => fill(site, chance, staging) },
  ];
}

async function kill(site: Site, { worker = false, servers = [] as ServerName[] }): Promise<boolean> {
  await Promise.all([worker && site.worker.kill(), ...servers.map((name) => site.servers.kill(name))]);
  // The soak's own connections must be back before it gives more work.
  const { workflowService } = site.context.engine.client;
  await until(() => Promise.all([site.sql('SELECT 1'), workflowService.getSystemInfo({})]).catch(() => false));
  return true;
}

/** For up to twice as long as Legajo tries a request again by itself. */
async function cut({ relay }: Site, chance: Chance, oneIn: number): Promise<boolean> {
  const [before, ms] = [relay.cuts, chance.between(1000, 4000)];
  relay.knife = ({ length }) => (chance.between(1, oneIn) === 1 ? chance.between(0, length - 1) : undefined);
  await sleep(ms);
  relay.knife = undefined;
  return relay.cuts > before;
}

const COMPLAINTS = `
  SELECT count(*)::int FROM (
    SELECT "waitingFor" FROM "DeliveryStep" UNION ALL SELECT "waitingFor" FROM "Run"
    UNION ALL SELECT problems::text FROM "Run" UNION ALL SELECT problems::text FROM "Revision"
  ) AS said (words) WHERE words ~* 'full|room|space'`;

/** Sometimes with a little room left, so that a write begins and then fails. It lands when a run says that it lacks room. */
async function fill(site: Site, chance: Chance, disc: Disc): Promise<boolean> {
  const complaints = async () => (await site.sql<{ count: number }>(COMPLAINTS))[0].count;
  const [before, bytesLeft] = [await complaints(), chance.among([0, 0, 16_384, 65_536])];
  let hasLanded = false;
  for (let turn = 0; turn < 60 && !hasLanded; turn++) {
    disc.fillUpTo(bytesLeft);
    await sleep(100);
    hasLanded = (await complaints()) > before;
  }
  if (hasLanded) await sleep(chance.between(0, 1500));
  disc.makeRoom();
  return hasLanded;
}
