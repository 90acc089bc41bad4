import { FACETS, facetValue, type FacetValues } from '../../domain/search/facets';
import type { Phrase, Query } from '../../domain/search/query';
import { Prisma } from '../catalogue/generated/client';
import { facetLine } from './columns';
import { ENTRY_FIELDS, SHARED_FIELDS, tsqueryOf } from './text-search';

const { sql, join, raw } = Prisma;

export interface Selection {
  readonly query: Query;
  /** A package must have one of the values given for each facet. */
  readonly facets?: Partial<FacetValues>;
  readonly depositors?: readonly number[];
}

type PhraseTest = (phrase: Phrase) => Prisma.Sql;

/** On a row of "SearchEntry" named `entry`. All that a user typed goes in parameters. */
export function conditionOf({ query, facets = {}, depositors }: Selection): Prisma.Sql {
  const chosen = FACETS.flatMap((facet) => {
    const lines = (facets[facet] ?? []).map((value) => facetLine(facet, facetValue(facet, value)));
    const tests = lines.map((line) => sql`strpos(lines, ${line}) > 0`);
    return tests.length === 0
      ? []
      : [sql`entry.facets IN (SELECT key FROM "SearchFacets" WHERE ${join(tests, ' OR ')})`];
  });
  const allowed = depositors ? [sql`entry."depositorId" = ANY(${depositors}::int[])`] : [];
  // IS TRUE keeps the planner from making joins: one pass over the entries with a hashed set for each term is never slow.
  return sql`(${join([...allowed, ...chosen, matching(query, amongAllWith)], ' AND ')}) IS TRUE`;
}

/** The same, but it reads each row's own words. That is the quicker way for a few rows. */
export function conditionOnFew(query: Query): Prisma.Sql {
  return sql`(${matching(query, (phrase) => sql`entry.words @@ ${tsqueryOf(phrase, ENTRY_FIELDS)}::tsquery`)}) IS TRUE`;
}

/** The inner SELECT hides the words from the planner, which would give up the index for a common one. */
export function wordsMatch(tsquery: string): Prisma.Sql {
  return sql`words @@ (SELECT ${tsquery}::tsquery)`;
}

/** The keys of the facets that have any of the phrases. */
export function facetsWith(phrases: readonly Phrase[]): Prisma.Sql {
  const tsquery = phrases.map((phrase) => tsqueryOf(phrase, SHARED_FIELDS)).join(' | ');
  return sql`SELECT key FROM "SearchFacets" WHERE words @@ ${tsquery}::tsquery`;
}

/** Words in a row, in any field. Asked of the index in one go, every field is tried on each package that has them all. */
export function isCostly({ field, words }: Phrase): boolean {
  return field === undefined && words.length > 1;
}

function amongAllWith(phrase: Phrase): Prisma.Sql {
  const tsqueries = isCostly(phrase)
    ? ENTRY_FIELDS.map((field) => tsqueryOf({ ...phrase, field }))
    : [tsqueryOf(phrase, ENTRY_FIELDS)];
  return sql`entry.id IN (
    SELECT id FROM unnest(${tsqueries}::text[]::tsquery[]) AS asked,
      LATERAL (SELECT id FROM "SearchEntry" WHERE words @@ asked OFFSET 0) AS found)`;
}

function having(phrase: Phrase, inEntry: PhraseTest): Prisma.Sql {
  const { field } = phrase;
  const places = [
    ...(!field || SHARED_FIELDS.includes(field) ? [sql`entry.facets IN (${facetsWith([phrase])})`] : []),
    ...(!field || ENTRY_FIELDS.includes(field) ? [inEntry(phrase)] : []),
    sql`entry.id IN (SELECT id FROM "SearchText" WHERE ${wordsMatch(tsqueryOf(phrase))})`,
  ];
  return join(places, ' OR ', '(', ')');
}

function matching(query: Query, inEntry: PhraseTest): Prisma.Sql {
  switch (query.kind) {
    case 'and':
    case 'or':
      if (query.parts.length === 0) return sql`TRUE`;
      return join(
        query.parts.map((part) => matching(part, inEntry)),
        query.kind === 'and' ? ' AND ' : ' OR ',
        '(',
        ')',
      );
    case 'not':
      return sql`NOT (${matching(query.part, inEntry)})`;
    case 'phrase':
      return having(query, inEntry);
    case 'dates': {
      const [column, [from, to]] = [raw(`entry.${query.field}`), query.span];
      return sql`(${column} IS NOT NULL AND ${column} && int4range(${from}::int, ${to}::int, '[]'))`;
    }
    case 'object': {
      // An object's identifier starts as its package's does.
      const [first, last] = ['0', 'f'].map((filler) => query.id.slice(0, 8).padEnd(32, filler));
      return sql`entry.id IN (
        SELECT "packageId" FROM "File"
        WHERE "packageId" BETWEEN ${first}::uuid AND ${last}::uuid AND "objectId" = ${query.id}::uuid AND until IS NULL)`;
    }
  }
}
