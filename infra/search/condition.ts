import { FACETS, facetValue, type FacetValues } from '../../domain/search/facets';
import type { Phrase, Query } from '../../domain/search/query';
import { Prisma } from '../catalogue/generated/client';
import { facetLine } from './columns';
import { SHARED_FIELDS, tsqueryOf } from './text-search';

const { sql, join, raw } = Prisma;

export interface Selection {
  readonly query: Query;
  /** A package must have one of the values given for each facet. */
  readonly facets?: Partial<FacetValues>;
  readonly depositors?: readonly number[];
}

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
  return sql`(${join([...allowed, ...chosen, matching(query)], ' AND ')}) IS TRUE`;
}

function having(phrase: Phrase): Prisma.Sql {
  // The inner SELECT hides the words from the planner, which would give up the index for a common one.
  const own = sql`entry.id IN (SELECT id FROM "SearchText" WHERE words @@ (SELECT ${tsqueryOf(phrase)}::tsquery))`;
  if (phrase.field && !SHARED_FIELDS.includes(phrase.field)) return own;
  const shared = sql`SELECT key FROM "SearchFacets" WHERE words @@ ${tsqueryOf(phrase, SHARED_FIELDS)}::tsquery`;
  return sql`(${own} OR entry.facets IN (${shared}))`;
}

function matching(query: Query): Prisma.Sql {
  switch (query.kind) {
    case 'and':
    case 'or':
      if (query.parts.length === 0) return sql`TRUE`;
      return join(query.parts.map(matching), query.kind === 'and' ? ' AND ' : ' OR ', '(', ')');
    case 'not':
      return sql`NOT (${matching(query.part)})`;
    case 'phrase':
      return having(query);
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
