import type { Citation } from '../../domain/search/document';
import type { Catalogue } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { inOneSnapshot } from '../reports/select-rows';
import type { Selection } from './condition';
import { selectedEntries } from './shortlist';
import { rankingQueryOf } from './text-search';

const { sql } = Prisma;

/** A place in the order of results. */
export interface Mark {
  readonly rank: number;
  readonly id: string;
}

export interface Match extends Mark {
  readonly path: string;
  readonly title: string;
  readonly depositorId: number;
  readonly files: number;
  readonly bytes: number;
  readonly citation: Citation;
  readonly facets: string;
}

export interface Matches {
  readonly total: number;
  readonly page: Match[];
  /** By facet line, the most frequent first. */
  readonly counts: { line: string; count: number }[];
}

/** ts_rank's option that favours a short heading over a long one with the same words. */
const BY_LENGTH = 1;

/** The page, the total and the counts all come from one pass over the index. */
export async function findMatches(
  catalogue: Catalogue,
  selection: Selection,
  { limit, after }: { limit: number; after?: Mark },
): Promise<Matches> {
  const ranking = rankingQueryOf(selection.query);
  const rank = ranking ? sql`(ts_rank(heading, ${ranking}::tsquery, ${BY_LENGTH}::int) * 1e6::real)::int` : sql`0`;
  const isLater = after ? sql`(-rank, id) > (${-after.rank}::int, ${after.id}::uuid)` : sql`TRUE`;
  const [matches] = await ask<Matches>(
    catalogue,
    selection,
    (entries) => sql`
      WITH hit AS MATERIALIZED (
        SELECT id, facets, ${rank} AS rank FROM ${entries}
      ), alike AS (
        SELECT facets, count(*) FROM hit GROUP BY facets
      ), counted AS (
        SELECT line, sum(count) AS count FROM alike JOIN "SearchFacets" ON key = facets, string_to_table(lines, chr(10)) AS line
        WHERE line <> '' GROUP BY line
      ), page AS (
        SELECT id, rank, lines AS facets, package.path, title, "depositorId", "fileCount" AS files, bytes, citation
        FROM (SELECT * FROM hit WHERE ${isLater} ORDER BY rank DESC, id LIMIT ${limit}) AS best
        JOIN "Package" AS package USING (id) JOIN "SearchCard" USING (id) JOIN "SearchFacets" ON key = facets
      )
      SELECT (SELECT coalesce(sum(count), 0)::int FROM alike) AS total,
        (SELECT coalesce(json_agg(page ORDER BY rank DESC, id), '[]') FROM page) AS page,
        (SELECT coalesce(json_agg(counted ORDER BY count DESC, line), '[]') FROM counted) AS counts`,
  );
  return matches ?? { total: 0, page: [], counts: [] };
}

/** In the order of the identifiers. */
export async function matchingIdsAfter(
  catalogue: Catalogue,
  selection: Selection,
  { limit, after }: { limit: number; after?: string },
): Promise<string[]> {
  const isLater = after === undefined ? sql`TRUE` : sql`entry.id > ${after}::uuid`;
  const rows = await ask<{ id: string }>(
    catalogue,
    selection,
    (entries) => sql`SELECT id FROM ${entries} AND ${isLater} ORDER BY id LIMIT ${limit}`,
  );
  return rows.map(({ id }) => id);
}

/** Compiling a query or starting parallel workers takes longer than a search, and its sets must fit in memory. */
function ask<Row>(
  catalogue: Catalogue,
  selection: Selection,
  statement: (entries: Prisma.Sql) => Prisma.Sql,
): Promise<Row[]> {
  return inOneSnapshot(catalogue, async (db) => {
    await db.$executeRaw`
      SELECT set_config('jit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true),
        set_config('work_mem', '64MB', true)`;
    return db.$queryRaw<Row[]>(statement(await selectedEntries(db, selection)));
  });
}
