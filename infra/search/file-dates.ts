import { slicesOf } from '../../domain/batches';
import { rowsOf } from '../../domain/control-files/rows';
import { KINDS } from '../../domain/control-files/vocabulary';
import { Failure } from '../../domain/failures';
import { CONTROL_FILES } from '../../domain/package/layout';
import { spanOf } from '../../domain/search/dates';
import type { Statement } from '../../domain/search/fields';
import type { Archive } from '../archive/archive';
import { PackageCopies } from '../archive/package-copies';
import { type Survey, surveyStores } from '../archive/stores';
import type { Database } from '../catalogue/database';
import type { VersionedFile } from '../catalogue/files';
import { multirangeOf } from './columns';
import { addTexts, tidyIndex } from './entries';
import { INDEX_LOCK } from './queue';
import { vectorsOf } from './text-search';

const BATCH = 200;

interface Undated {
  readonly id: string;
  readonly path: string;
  readonly listing: VersionedFile | null;
}

/**
 * The catalogue lacks the delivered files' times, so they come from a store. One that none can give now waits, and so
 * do all older ones once `mostMisses` have been unreadable in a row.
 */
export async function indexFileDates(archive: Archive, signal?: AbortSignal, mostMisses = Infinity): Promise<void> {
  const { catalogue } = archive;
  if ((await countUndated(catalogue.db)) === 0) return;
  const survey = await surveyStores(archive);
  await catalogue.locks.with(
    INDEX_LOCK,
    async (whileLocked) => {
      let [misses, indexed] = [0, 0];
      for (const ids of slicesOf(await undatedIds(catalogue.db, survey), BATCH)) {
        const dated: { id: string; days: string[] }[] = [];
        for (const each of await withListings(catalogue.db, ids)) {
          whileLocked.throwIfAborted();
          const days = await daysOf(archive, each, survey);
          if (days) dated.push({ id: each.id, days });
          misses = days ? 0 : misses + 1;
          if (misses >= mostMisses) break;
        }
        await catalogue.transaction((db) => record(db, dated));
        indexed += dated.length;
        if (misses >= mostMisses) break;
      }
      await tidyIndex(catalogue.db, indexed);
    },
    signal,
  );
}

export async function countUndated(db: Database, depositors?: readonly number[]): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM "SearchEntry"
    WHERE filedate IS NULL AND (${depositors === undefined} OR "depositorId" = ANY(${depositors ?? []}::int[]))`;
  return row?.count ?? 0;
}

/** The newest first, so that what a run has just stored never waits behind those that cannot be read. */
async function undatedIds(db: Database, { online }: Survey): Promise<string[]> {
  const stores = online.map(({ record: { id } }) => id);
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "SearchEntry" JOIN "Package" USING (id)
    WHERE filedate IS NULL AND EXISTS (SELECT FROM "Copy" WHERE "packageId" = id AND "storeId" = ANY(${stores}::uuid[]))
    ORDER BY "createdAt" DESC, id`;
  return rows.map(({ id }) => id);
}

/** In the order asked. */
function withListings(db: Database, ids: readonly string[]): Promise<Undated[]> {
  return db.$queryRaw`
    SELECT id, package.path, (
      SELECT json_strip_nulls(to_json(file)) FROM "File" AS file
      WHERE "packageId" = id AND path = ${CONTROL_FILES.listing} AND until IS NULL
    ) AS listing
    FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS asked (id, place) JOIN "Package" AS package USING (id) ORDER BY place`;
}

async function daysOf(archive: Archive, undated: Undated, survey: Survey): Promise<string[] | undefined> {
  if (!undated.listing) return [];
  try {
    const bytes = await (await PackageCopies.of(archive, undated, survey)).read(undated.listing);
    const days = rowsOf(CONTROL_FILES.listing, bytes).flatMap(({ fields: [, kind, , modified = '', removed] }) =>
      kind === KINDS.file && removed === undefined ? [modified.slice(0, 10)] : [],
    );
    return [...new Set(days)];
  } catch (thrown) {
    // Damage is for a fixity check to report and repair.
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

async function record(db: Database, dated: readonly { id: string; days: string[] }[]): Promise<void> {
  const spans = dated.map(({ days }) => multirangeOf(days.map(spanOf).filter((span) => span !== undefined)));
  await db.$executeRaw`
    UPDATE "SearchEntry" AS entry SET filedate = dated.spans::int4multirange
    FROM unnest(${dated.map(({ id }) => id)}::uuid[], ${spans}::text[]) AS dated (id, spans) WHERE entry.id = dated.id`;
  const texts = dated.map(({ id, days }) => ({
    id,
    vectors: vectorsOf(days.map((day): Statement => ['filedate', day])),
  }));
  await addTexts(db, texts, { ofFileDates: true });
}
