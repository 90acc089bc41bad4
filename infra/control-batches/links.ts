import { Masters, worksCovered } from '../../domain/control-batches/coverage';
import { batchesRecordedIn } from '../../domain/control-batches/record';
import { controlBagNameOf } from '../../domain/package/layout';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from '../catalogue/database';
import { fromJson } from '../catalogue/json';
import { mastersBeside } from './masters';

/** One work that one batch covers. */
export interface BatchLink {
  /** The batch's folder in the control bag's payload. */
  readonly batch: string;
  readonly bagId: string;
  readonly workId: string;
  /** The work's. */
  readonly title: string;
}

/** Of a work, the batches that cover it. Of a control bag, the works of each of its batches. */
export async function batchLinksOf(db: Database, { id, path }: { id: string; path: string }): Promise<BatchLink[]> {
  const [fonds = '', collection = ''] = path.split('/');
  const bag = await db.package.findUnique({
    where: { path: `${fonds}/${collection}/${controlBagNameOf(collection)}` },
    select: { id: true, path: true, depositorId: true, metadata: true },
  });
  if (!bag) return [];

  const batches = batchesRecordedIn(fromJson<WorkMetadata>(bag.metadata).descriptive);
  const masters = new Masters(batches.some(({ awaited }) => awaited.length > 0) ? await mastersBeside(db, bag) : []);
  const links = batches
    .flatMap((batch) => worksCovered(batch, masters).map((workId) => ({ batch: batch.folder, bagId: bag.id, workId })))
    .filter(({ workId }) => id === bag.id || id === workId);
  const works = await db.$queryRaw<{ id: string; title: string }[]>`
    SELECT id, title FROM "Package" WHERE id = ANY(${links.map(({ workId }) => workId)}::uuid[])`;
  const titles = new Map(works.map((work) => [work.id, work.title]));
  return links.map((link) => ({ ...link, title: titles.get(link.workId) ?? '' }));
}
