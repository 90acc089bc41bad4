import type { ListedFile } from '../../domain/delivery/entry';
import { MAX_RECORD_BYTES } from '../../domain/delivery/limits';
import { isLitter } from '../../domain/delivery/litter';
import { isBaseFolder } from '../../domain/discs/listing';
import type { IngestRequest } from '../../domain/ingest/request';
import { type DeliveredPath, joinPath, pathToText } from '../../domain/naming/delivered-path';
import { naturalOrder } from '../../domain/naming/natural-order';
import { error, type Problem, warning } from '../../domain/problem';
import { profileNamed } from '../../domain/profiles';
import { type Content, contentOf } from '../../domain/sip/content';
import { addDeliveries, type FoundWork, listDeliveries } from '../../infra/catalogue/deliveries';
import { getRun, setRunProblems } from '../../infra/catalogue/runs';
import { isControlFolder } from '../../infra/control-batches/deliveries';
import { mergedLocation } from '../../infra/sources/merged-source';
import { openSource } from '../../infra/sources/open-source';
import type { DeliverySource } from '../../infra/sources/source';
import { Staging } from '../../infra/staging/staging';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

interface Found {
  readonly works: FoundWork[];
  readonly problems: Problem[];
}

const APPLIES_TO_EVERY_WORK: readonly Content[] = ['csv', 'custody', 'metsrights', 'premis'];

export function findWorks(workshop: Workshop, runId: string): Promise<void> {
  const { catalogue, stagingRoot } = workshop.archive;
  return runActivity(workshop, runId, async () => {
    const run = await getRun<IngestRequest>(catalogue.db, runId);
    if (run.status !== 'running' || (await listDeliveries(catalogue.db, { runId }, 1)).length > 0) return;

    const found: Found[] = [];
    for (const source of run.request.merge ? [mergedLocation(run.request.sources)] : run.request.sources) {
      const single = { works: [{ source, name: openSource(source, process.env).name }], problems: [] };
      found.push(run.request.each ? await worksBelow(source, new Staging(stagingRoot, runId)) : single);
    }
    const works = found.flatMap((each) => each.works);
    const discs = run.request.kind === 'listing' ? await listingsOf(works) : undefined;
    if (discs) found.push(discs);
    const deliveries = discs?.works ?? (await withControlFolders(run.request, works));
    await catalogue.transaction(async (db) => {
      await addDeliveries(db, run, deliveries);
      await setRunProblems(
        db,
        runId,
        found.flatMap(({ problems }) => problems),
      );
    });
  });
}

async function worksBelow(location: DeliveredPath, scratch: Staging): Promise<Found> {
  const source = openSource(location, process.env);
  const { folders, files, problems } = await source.children();
  const loose = files.filter((file) => !isLitter(file.path));
  const shared = await sharedRecords(source, loose, scratch);
  const beside = shared.length > 0 ? { source: location, files: shared } : undefined;
  const works = folders
    .filter(({ name }) => !isLitter(name, 'folder'))
    .sort((one, other) => naturalOrder(one.name, other.name))
    .map((folder) => ({ source: folder.location, name: folder.name, beside }));

  const leftOut = loose
    .filter((file) => !shared.includes(file))
    .map((file) =>
      warning(
        'outside-any-work',
        'This file is in no work’s folder, and is not stored.',
        pathToText(joinPath(location, file.path)),
      ),
    );
  const none = error(
    'no-works',
    'This folder has no subfolders. If it is one work, leave out --each.',
    pathToText(location),
  );
  return { works, problems: [...problems, ...(works.length + problems.length === 0 ? [none] : leftOut)] };
}

async function withControlFolders(request: IngestRequest, works: readonly FoundWork[]): Promise<readonly FoundWork[]> {
  if (!request.each || !profileNamed(request.profile).hasControlBags) return works;
  const marked: FoundWork[] = [];
  for (const work of works) marked.push({ ...work, isControl: await isControlFolder(work) });
  return marked;
}

/** Of a disc, only `base` is taken. A folder of files alone is a listing too, whatever its name. */
async function listingsOf(discs: readonly FoundWork[]): Promise<Found> {
  const found: Found = { works: [], problems: [] };
  for (const disc of discs) {
    const inside = isBaseFolder(disc.name) ? undefined : await openSource(disc.source, process.env).children();
    const base = inside?.folders.find(({ name }) => isBaseFolder(name));
    const hasOnlyFiles = !inside?.folders.some(({ name }) => !isLitter(name, 'folder'));
    if (base) found.works.push({ ...disc, source: base.location, name: base.name });
    else if (hasOnlyFiles) found.works.push(disc);
    else found.problems.push(error('no-listing', 'This disc has no folder named "base".', pathToText(disc.source)));
  }
  return found;
}

async function sharedRecords(
  source: DeliverySource,
  files: readonly ListedFile[],
  scratch: Staging,
): Promise<ListedFile[]> {
  const shared: ListedFile[] = [];
  try {
    for (const entry of files.filter(({ path, size }) => /\.(xml|csv)$/i.test(path) && size <= MAX_RECORD_BYTES)) {
      const [copy] = await source.copyTo([{ entry, destination: scratch.pathOf({ ...entry, number: 0 }) }], []);
      if (copy?.outcome === 'copied' && APPLIES_TO_EVERY_WORK.includes(contentOf(entry.path, copy.head)))
        shared.push(entry);
    }
    return shared;
  } finally {
    await scratch.clear();
  }
}
