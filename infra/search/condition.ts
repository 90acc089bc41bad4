import { FACETS, facetValue, type FacetValues } from '../../domain/search/facets';
import type { Query } from '../../domain/search/query';
import { Prisma } from '../catalogue/generated/client';
import { facetLine } from './columns';
import { tsqueryOf } from './text-search';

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
    const tests = lines.map((line) => sql`strpos(entry.facets, ${line}) > 0`);
    return tests.length === 0 ? [] : [join(tests, ' OR ', '(', ')')];
  });
  const allowed = depositors ? [sql`entry."depositorId" = ANY(${depositors}::int[])`] : [];
  return join([matching(query), ...chosen, ...allowed], ' AND ');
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
      return sql`entry.id IN (SELECT id FROM "SearchText" WHERE words @@ ${tsqueryOf(query)}::tsquery)`;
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
