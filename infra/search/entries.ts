import { spansIn } from '../../domain/search/dates';
import type { SearchDocument } from '../../domain/search/document';
import { type DateField, textsOf } from '../../domain/search/fields';
import { finderLine } from '../../domain/search/finder';
import type { Database } from '../catalogue/database';
import { jsonText } from '../catalogue/json';
import { facetLines, multirangeOf } from './columns';
import { headingOf, SHARED_FIELDS, vectorsOf } from './text-search';

export interface Entry extends SearchDocument {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly depositorId: number;
}

interface SplitEntry extends Entry {
  readonly shared: string;
  readonly words: string;
  /** Those after the first. */
  readonly vectors: readonly string[];
}

const ENOUGH_TO_ANALYSE = 1000;

/** An identifier with no entry leaves the index. File dates stay, since no version changes them. */
export async function replaceEntries(db: Database, ids: string[], entries: readonly Entry[]): Promise<void> {
  const split = entries.map(withVectors);
  const gone = ids.filter((id) => !entries.some((entry) => entry.id === id));
  await db.$executeRaw`DELETE FROM "SearchEntry" WHERE id = ANY(${gone}::uuid[])`;
  await db.$executeRaw`DELETE FROM "SearchCard" WHERE id = ANY(${ids}::uuid[])`;
  await db.$executeRaw`
    DELETE FROM "SearchText" WHERE id = ANY(${ids}::uuid[]) AND (NOT "ofFileDates" OR id = ANY(${gone}::uuid[]))`;

  await db.$executeRaw`
    WITH given AS (
      SELECT *, hashtextextended(lines || shared, 0) AS key FROM json_to_recordset(${jsonText(split.map(entryRow))}::json)
        AS (id uuid, "depositorId" int, lines text, shared text, heading tsvector, date int4multirange,
          digitized int4multirange, words tsvector)
    ), combinations AS (
      INSERT INTO "SearchFacets" SELECT DISTINCT ON (key) key, lines, shared::tsvector FROM given ON CONFLICT DO NOTHING
    )
    INSERT INTO "SearchEntry" (id, "depositorId", facets, heading, date, digitized, words)
    SELECT id, "depositorId", key, heading, date, digitized, words FROM given
    ON CONFLICT (id) DO UPDATE SET ("depositorId", facets, heading, date, digitized, words) =
      (excluded."depositorId", excluded.facets, excluded.heading, excluded.date, excluded.digitized, excluded.words)`;
  await db.$executeRaw`
    INSERT INTO "SearchCard" SELECT id, path, citation, libraries, line, md5(line)
    FROM json_populate_recordset(NULL::"SearchCard", ${jsonText(entries.map(cardRow))}::json)`;
  await addTexts(db, split, { ofFileDates: false });
}

export async function addTexts(
  db: Database,
  entries: readonly Pick<SplitEntry, 'id' | 'vectors'>[],
  { ofFileDates }: { ofFileDates: boolean },
): Promise<void> {
  const rows = entries.flatMap(({ id, vectors }) => vectors.map((words, part) => ({ id, ofFileDates, part, words })));
  await db.$executeRaw`
    INSERT INTO "SearchText" SELECT * FROM json_populate_recordset(NULL::"SearchText", ${jsonText(rows)}::json)`;
}

/** Does now what autovacuum would do some time, since searches are slow until then. */
export async function tidyIndex(db: Database, changed: number): Promise<void> {
  await db.$executeRaw`
    SELECT gin_clean_pending_list('"SearchEntry_words_idx"'), gin_clean_pending_list('"SearchText_words_idx"')`;
  if (changed >= ENOUGH_TO_ANALYSE)
    await db.$executeRaw`VACUUM ANALYZE "SearchEntry", "SearchText", "SearchCard", "SearchFacets"`;
}

function withVectors(entry: Entry): SplitEntry {
  const [shared = '', ...overflow] = vectorsOf(entry.statements.filter(([field]) => SHARED_FIELDS.includes(field)));
  const [words = '', ...own] = vectorsOf(entry.statements.filter(([field]) => !SHARED_FIELDS.includes(field)));
  return { ...entry, shared, words, vectors: [...own, ...overflow] };
}

function entryRow({ id, depositorId, facets, statements, shared, words }: SplitEntry): object {
  const spans = (field: DateField): string => multirangeOf(textsOf(statements, field).flatMap(spansIn));
  return {
    id,
    depositorId,
    lines: facetLines(facets),
    shared,
    words,
    heading: headingOf(statements),
    date: spans('date'),
    digitized: spans('digitized'),
  };
}

function cardRow(entry: Entry): object {
  const { id, path, citation, libraries } = entry;
  return { id, path, citation, libraries, line: finderLine(entry) };
}
