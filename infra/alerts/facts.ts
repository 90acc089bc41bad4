import type { Facts, FixityAges, SightedStore } from '../../domain/alerts/cause';
import { coverageOf } from '../../domain/alerts/coverage';
import type { Archive } from '../archive/archive';
import { heldFormats } from '../archive/held-formats';
import { placeOf, surveyStores } from '../archive/stores';
import type { Database } from '../catalogue/database';
import { interactiveWorks } from '../catalogue/interactive-works';
import { countLeftToConvert, countUnconverted, countUnscanned } from '../catalogue/omissions';
import { fixityPeriodMs } from '../catalogue/schedules';
import { agesOfChecks, heldWorksByRun, spreadsOfPackages } from '../catalogue/standing';
import { sightOffline, sightOnline } from '../catalogue/store-sightings';
import { discOf } from './store-disc';

/** For one review. What several causes ask for is gathered once. */
export function factsOf(archive: Archive): Facts {
  const { db } = archive.catalogue;
  const now = new Date();
  return {
    now,
    limits: archive.settings.alerts,
    stores: once(() => sightStores(archive, now)),
    formats: once(() => heldFormats(db)),
    heldWorks: () => heldWorksByRun(db),
    coverage: async () => coverageOf(await spreadsOfPackages(db)),
    fixity: () => fixityAges(db, now),
    unscanned: () => countUnscanned(db),
    unconverted: once(() => countUnconverted(db)),
    leftToConvert: () => countLeftToConvert(db),
    interactiveWorks: () => interactiveWorks(db),
  };
}

async function fixityAges(db: Database, now: Date): Promise<FixityAges> {
  const periodMs = await fixityPeriodMs(db);
  return { periodMs, stores: await agesOfChecks(db, new Date(now.getTime() - periodMs)) };
}

async function sightStores(archive: Archive, now: Date): Promise<SightedStore[]> {
  const { db } = archive.catalogue;
  const { online, offline } = await surveyStores(archive);
  const sighted: SightedStore[] = [];
  for (const { record } of online) {
    const room = (await discOf(placeOf(archive, record)))?.room;
    await sightOnline(db, record.id, room);
    sighted.push({ id: record.id, name: record.name, room });
  }
  for (const { record, reason } of offline) {
    const { since, room } = await sightOffline(db, record.id, now);
    sighted.push({ id: record.id, name: record.name, room, offline: { since, reason } });
  }
  return sighted;
}

function once<Fact>(gather: () => Promise<Fact>): () => Promise<Fact> {
  let gathered: Promise<Fact> | undefined;
  return () => (gathered ??= gather());
}
