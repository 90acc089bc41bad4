import { parseBagInfo } from '../../../domain/bagit/bag-info';
import { BAG_INFO } from '../../../domain/bagit/layout';
import { isLitter } from '../../../domain/delivery/litter';
import { type Discs, discsIn, isDiscTable } from '../../../domain/discs/correspondence';
import { withLaterDiscs } from '../../../domain/discs/parent';
import { BadInput } from '../../../domain/failures';
import { isStaged, type WorkEntry } from '../../../domain/ingest/entries';
import { packageFactsOf } from '../../../domain/package/bag-info';
import { CONTROL_FILES } from '../../../domain/package/layout';
import { titleChanged } from '../../../domain/parents/events';
import { enlarged, type Holdings, holdingsIn, newsAmong, partsNewTo } from '../../../domain/parents/holdings';
import { updated } from '../../../domain/parents/inherit';
import { withoutCustody } from '../../../domain/parents/parent';
import { versionMade } from '../../../domain/revision/events';
import { isRecord } from '../../../domain/sip/content';
import { counted } from '../../../domain/wording';
import { PackageCopies } from '../../../infra/archive/package-copies';
import { descriptionOf } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { filesOf, type VersionedFile } from '../../../infra/catalogue/files';
import { findPackage } from '../../../infra/catalogue/packages';
import { VERSION } from '../../../infra/installation';
import { metadataOfParent, storedPartsOf } from '../../../infra/parents/deliveries';
import { changesBetween, type Draft } from '../../../infra/revision/drafts';
import type { Job } from '../../revision/job';
import { pastOfParent } from '../../revision/parent-past';
import { storeAsVersion } from '../later-delivery';
import type { Work } from '../work';
import { isPartEntry } from './open-title';
import { discsOfTitle, type ParentVersion, receive, writeParent } from './write-parent';

export { abandonVersion as abandonLaterVersion } from '../later-delivery';

/** Joins a delivery to a parent that is stored, as any other change is made. The caller holds the package's lock. */
export async function storeLaterVersion(work: Work, signal: AbortSignal): Promise<void> {
  if (await storeAsVersion(work, signal, (job) => draftOf(work, job))) return;
  // A delivery that was taken up again for one of its parts has no entries left, and stays what it was.
  const isDuplicate = work.delivery.duplicateOf !== null || (await work.entries()).length > 0;
  return work.save({
    delivery: isDuplicate ? { status: 'duplicate', duplicateOf: work.package.id } : { status: 'stored' },
  });
}

/** Nothing, if the parent has all that was delivered. */
async function draftOf(work: Work, job: Job): Promise<Draft | undefined> {
  const { db, staging } = job;
  const record = await findPackage(db, job.order.packageId);
  const files = await filesOf(db, record.id, record.version);
  const earlier = await readParent(await PackageCopies.of(job.archive, record), files);

  const delivered = (await work.entries())
    .filter((entry) => entry.kind !== 'made')
    .filter((each) => !isPartEntry(each));
  const news: WorkEntry[] = newsAmong(delivered, earlier.holdings);
  const parts = partsNewTo(earlier.holdings, await storedPartsOf(db, record));
  const received = news.filter(isStaged).filter(({ path }) => !isLitter(path));
  if (parts.length + received.length === 0) return undefined;

  const version = record.version + 1;
  const hasRecords = received.some(({ content }) => isRecord(content));
  const description = hasRecords ? await descriptionOf(db, work.delivery.id) : undefined;
  const [held, depositor] = [await metadataOfParent(db, record.id), await getDepositor(db, record.depositorId)];
  const later = withoutCustody(description ? updated(held, description.metadata, depositor) : held);
  const past = await pastOfParent(job, earlier.holdings, later);
  const { metadata } = past;
  const summary = `${counted(parts.length, 'part')} and ${counted(received.length, 'file')} added to the title.`;
  const events = job.eventsOf([versionMade(version, summary), ...titleChanged(parts, held, later)]);
  const revised = { version, title: metadata.title, revisedAt: new Date().toISOString(), softwareVersion: VERSION };
  const written = await writeParent(work, staging.bag, {
    facts: { ...earlier.facts, ...revised },
    holdings: enlarged(earlier.holdings, await receive(work, staging.bag, news, version), parts),
    discs: withLaterDiscs(
      earlier.discs,
      news.filter(isStaged).map(({ path }) => path),
      discsOfTitle(work, delivered),
    ),
    ...past,
    events,
  });

  return {
    facts: written.facts,
    metadata,
    ...changesBetween(files, written.files),
    events: [...events, ...job.eventsOf(written.happenings)],
    problems: written.problems,
  };
}

async function readParent(
  copies: PackageCopies,
  files: readonly VersionedFile[],
): Promise<{ facts: ParentVersion['facts']; holdings: Holdings; discs: Discs }> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const read = (path: string): Promise<Buffer> => {
    const file = byPath.get(path);
    if (!file) throw new BadInput('package-damaged', `The parent package has no ${path}.`);
    return copies.read(file);
  };
  const facts = packageFactsOf(parseBagInfo(await read(BAG_INFO)).info);
  if (!facts?.parent) throw new BadInput('package-damaged', `${BAG_INFO} does not say that this is a parent package.`);
  const texts = {
    listing: await read(CONTROL_FILES.listing),
    correspondence: await read(CONTROL_FILES.correspondence),
    tree: await read(CONTROL_FILES.tree),
    formats: await read(CONTROL_FILES.formats),
  };
  const tables = new Map<string, Buffer>();
  for (const path of byPath.keys()) if (isDiscTable(path)) tables.set(path, await read(path));
  const holdings = holdingsIn(texts, byPath);
  return { facts: { ...facts, parent: facts.parent }, holdings, discs: discsIn(tables, holdings, { isParent: true }) };
}
