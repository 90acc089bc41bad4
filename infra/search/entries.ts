import { spansIn } from '../../domain/search/dates';
import type { SearchDocument } from '../../domain/search/document';
import { type DateField, textsOf } from '../../domain/search/fields';
import { finderLine } from '../../domain/search/finder';
import type { Database } from '../catalogue/database';
import { jsonText } from '../catalogue/json';
import { facetLines, multirangeOf } from './columns';
import { headingOf, vectorsOf } from './text-search';

export interface Entry extends SearchDocument {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly depositorId: number;
}

const ENOUGH_TO_ANALYSE = 1000;

/** An identifier with no entry leaves the index. File dates stay, since no version changes them. */
export async function replaceEntries(db: Database, ids: string[], entries: readonly Entry[]): Promise<void> {
  const gone = ids.filter((id) => !entries.some((entry) => entry.id === id));
  await db.$executeRaw`DELETE FROM "SearchEntry" WHERE id = ANY(${gone}::uuid[])`;
  await db.$executeRaw`DELETE FROM "SearchCard" WHERE id = ANY(${ids}::uuid[])`;
  await db.$executeRaw`
    DELETE FROM "SearchText" WHERE id = ANY(${ids}::uuid[]) AND (NOT "ofFileDates" OR id = ANY(${gone}::uuid[]))`;

  await db.$executeRaw`
    INSERT INTO "SearchEntry" (id, "depositorId", facets, heading, date, digitized)
    SELECT id, "depositorId", facets, heading, date, digitized
    FROM json_populate_recordset(NULL::"SearchEntry", ${jsonText(entries.map(entryRow))}::json)
    ON CONFLICT (id) DO UPDATE SET ("depositorId", facets, heading, date, digitized) =
      (excluded."depositorId", excluded.facets, excluded.heading, excluded.date, excluded.digitized)`;
  await db.$executeRaw`
    INSERT INTO "SearchCard" SELECT id, path, citation, libraries, line, md5(line)
    FROM json_populate_recordset(NULL::"SearchCard", ${jsonText(entries.map(cardRow))}::json)`;
  await addTexts(db, entries, { ofFileDates: false });
}

export async function addTexts(
  db: Database,
  entries: readonly Pick<Entry, 'id' | 'statements'>[],
  { ofFileDates }: { ofFileDates: boolean },
): Promise<void> {
  const rows = entries.flatMap(({ id, statements }) =>
    vectorsOf(statements).map((words, part) => ({ id, ofFileDates, part, words })),
  );
  await db.$executeRaw`
    INSERT INTO "SearchText" SELECT * FROM json_populate_recordset(NULL::"SearchText", ${jsonText(rows)}::json)`;
}

/** Does now what autovacuum would do some time, since searches are slow until then. */
export async function tidyIndex(db: Database, changed: number): Promise<void> {
  await db.$executeRaw`SELECT gin_clean_pending_list('"SearchText_words_idx"')`;
  if (changed >= ENOUGH_TO_ANALYSE) await db.$executeRaw`ANALYZE "SearchEntry", "SearchText", "SearchCard"`;
}

function entryRow({ id, depositorId, facets, statements }: Entry): object {
  const spans = (field: DateField): string => multirangeOf(textsOf(statements, field).flatMap(spansIn));
  return {
    id,
    depositorId,
    facets: facetLines(facets),
    heading: headingOf(statements),
    date: spans('date'),
    digitized: spans('digitized'),
  };
}

function cardRow(entry: Entry): object {
  const { id, path, citation, libraries } = entry;
  return { id, path, citation, libraries, line: finderLine(entry) };
}
