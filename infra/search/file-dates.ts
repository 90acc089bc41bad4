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
const BEFORE_ALL = '00000000-0000-0000-0000-000000000000';

interface Undated {
  readonly id: string;
  readonly path: string;
  readonly listing: VersionedFile | null;
}

/** The catalogue lacks the delivered files' times, so they come from a store. One that none can give now waits. */
export async function indexFileDates(archive: Archive, signal?: AbortSignal): Promise<void> {
  const { catalogue } = archive;
  if ((await countUndated(catalogue.db)) === 0) return;
  const survey = await surveyStores(archive);
  await catalogue.locks.with(
    INDEX_LOCK,
    async (whileLocked) => {
      let [after, indexed] = [BEFORE_ALL, 0];
      for (let batch; (batch = await undatedAfter(catalogue.db, after, survey)).length > 0;) {
        const dated: { id: string; days: string[] }[] = [];
        for (const each of batch) {
          whileLocked.throwIfAborted();
          const days = await daysOf(archive, each, survey);
          if (days) dated.push({ id: each.id, days });
          after = each.id;
        }
        await catalogue.transaction((db) => record(db, dated));
        indexed += dated.length;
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

function undatedAfter(db: Database, after: string, { online }: Survey): Promise<Undated[]> {
  const stores = online.map(({ record: { id } }) => id);
  return db.$queryRaw`
    SELECT id, package.path, (
      SELECT json_strip_nulls(to_json(file)) FROM "File" AS file
      WHERE "packageId" = id AND path = ${CONTROL_FILES.listing} AND until IS NULL
    ) AS listing
    FROM "SearchEntry" JOIN "Package" AS package USING (id)
    WHERE filedate IS NULL AND id > ${after}::uuid
      AND EXISTS (SELECT FROM "Copy" WHERE "packageId" = id AND "storeId" = ANY(${stores}::uuid[]))
    ORDER BY id LIMIT ${BATCH}`;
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
