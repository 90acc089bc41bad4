import { isPayload } from '../../../domain/bagit/layout';
import { batchesHeldIn } from '../../../domain/control-batches/batch';
import { batchesAdded } from '../../../domain/control-batches/events';
import { reviseMets } from '../../../domain/mets/revise';
import { CONTROL_FILES, CONTROL_FILES_PATH, metsPathOf } from '../../../domain/package/layout';
import { versionFactsOf } from '../../../domain/package/version-facts';
import { type Holdings, holdingsIn } from '../../../domain/parents/holdings';
import type { PreservationEvent } from '../../../domain/premis/event';
import type { WorkMetadata } from '../../../domain/records/work-metadata';
import { agentsOfPackage, eventsOfObjects } from '../../../infra/catalogue/events';
import type { VersionedFile } from '../../../infra/catalogue/files';
import { VERSION } from '../../../infra/installation';
import { changesBetween, type Draft } from '../../../infra/revision/drafts';
import { type Earlier, openEarlier } from '../../revision/earlier';
import type { Job } from '../../revision/job';
import { storeAsVersion } from '../later-delivery';
import { describePackage } from '../package-description';
import { hasErrors } from '../step';
import type { Work } from '../work';
import { type Additions, additionsTo } from './additions';
import { linkBatches } from './link';
import { writeControlBag } from './write-bag';

/** Gives the stored bag a new version, with the delivery's batches. The caller holds the bag's lock. */
export async function storeLaterBatches(work: Work, signal: AbortSignal): Promise<void> {
  const isStored = await storeAsVersion(work, signal, (job) => draftOf(work, job));
  if (isStored || (await hasErrors(work))) return;
  await work.save({ delivery: { status: 'duplicate', duplicateOf: work.package.id } });
}

async function draftOf(work: Work, job: Job): Promise<Draft | undefined> {
  const { bag } = job.staging;
  await job.staging.open();
  const earlier = await openEarlier(job);
  const held = {
    version: earlier.record.version,
    holdings: await holdingsOf(earlier),
    batches: batchesHeldIn(earlier.files),
  };
  const additions = await additionsTo(held, work);
  if (!additions) return undefined;

  const version = held.version + 1;
  const links = await linkBatches(work, additions.batches);
  const { descriptive } = earlier.mets.metadata;
  const metadata = { ...earlier.mets.metadata, descriptive: [...descriptive, ...links.records] };
  const events = job.eventsOf(batchesAdded(version, additions.batches, additions.plan.receivedMetadata.length));
  const kept = keptOf(earlier, held.holdings, additions, job.packageName);
  await earlier.fetch(
    kept.filter(({ path }) => path.startsWith(`${CONTROL_FILES_PATH}/`)),
    ({ path }) => bag.pathOf(path),
  );
  const written = await writeControlBag(work, bag, {
    ...{ additions, kept },
    facts: { ...earlier.facts, version, revisedAt: new Date().toISOString(), softwareVersion: VERSION },
    mets: () => revisedMets(work, earlier, additions, { metadata, events }),
  });

  return {
    facts: versionFactsOf(version, written.files),
    metadata,
    ...changesBetween(earlier.files, written.files),
    events: [...events, ...job.eventsOf(written.happenings)],
    problems: [...links.problems, ...written.problems],
  };
}

async function holdingsOf(earlier: Earlier): Promise<Holdings> {
  const { listing, correspondence, tree, formats } = CONTROL_FILES;
  const texts = {
    listing: await earlier.read(listing),
    correspondence: await earlier.read(correspondence),
    tree: await earlier.read(tree),
    formats: await earlier.read(formats),
  };
  return holdingsIn(texts, new Map(earlier.files.map((file) => [file.path, file])));
}

/** The payload, less what is written again, and less each loose file that has come again with other bytes. */
function keptOf({ files }: Earlier, before: Holdings, { holdings }: Additions, name: string): VersionedFile[] {
  const storedIn = ({ entries }: Holdings): (string | undefined)[] =>
    entries.map((entry) => (entry.kind === 'file' ? entry.storedPath : undefined));
  const still = new Set(storedIn(holdings));
  const replaced = storedIn(before).filter((path) => !still.has(path));
  const gone = new Set([...Object.values(CONTROL_FILES), metsPathOf(name), ...replaced]);
  return files.filter(({ path }) => isPayload(path) && !gone.has(path));
}

/** All that the last METS had, and a section for each new file. */
async function revisedMets(
  work: Work,
  earlier: Earlier,
  { plan }: Additions,
  { metadata, events }: { metadata: WorkMetadata; events: readonly PreservationEvent[] },
): Promise<AsyncIterable<string>> {
  const added = await describePackage(work, plan);
  const ofEarlier = await agentsOfPackage(work.db, added.id, earlier.mets.sectionOrder);
  return reviseMets(earlier.metsParts(), earlier.mets, {
    ...added,
    metadata,
    superseded: earlier.mets.superseded,
    outline: [...earlier.mets.outline, ...added.outline],
    derived: [],
    events: [...added.events, ...events],
    agents: [...ofEarlier, ...added.agents, ...events.flatMap(({ agents }) => agents)],
    eventsOfObjects: (ids) => eventsOfObjects(work.db, ids),
  });
}
