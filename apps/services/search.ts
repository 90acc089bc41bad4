import { UsageError } from '../../domain/failures';
import { depositorCode } from '../../domain/package/identifiers';
import type { Names } from '../../domain/search/codes/names';
import type { Citation } from '../../domain/search/document';
import { type Facet, facetLabel, type FacetValues } from '../../domain/search/facets';
import { parseQuery } from '../../domain/search/parse';
import { termsOf } from '../../domain/search/query';
import { UUID } from '../../domain/search/term';
import { valueOn } from '../../infra/search/columns';
import type { Selection } from '../../infra/search/condition';
import { countUndated, indexFileDates } from '../../infra/search/file-dates';
import { findMatches, type Mark, type Match, type Matches, matchingIdsAfter } from '../../infra/search/matches';
import { drainQueue } from '../../infra/search/queue';
import type { Context } from './context';

export const PAGE_SIZE = { usual: 20, most: 1000 } as const;

const IDS_AT_ONCE = 10_000;
const CURSOR = new RegExp(`^(\\d{1,9})_(${UUID.source})$`);

export interface SearchCriteria {
  /** A blank one matches every package. */
  readonly query: string;
  /** A package must have one of the values given for each facet. */
  readonly facets?: Partial<FacetValues>;
  /** The numbers of the only depositors whose packages may be found or counted. An empty list allows none. */
  readonly depositors?: readonly number[];
}

export interface SearchRequest extends SearchCriteria {
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly cursor?: string;
}

export interface SearchResult extends Citation {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly collection?: string;
  readonly type?: string;
  readonly depositor: string;
  readonly files: number;
  readonly bytes: number;
}

export interface FacetCount {
  readonly value: string;
  readonly label: Names;
  readonly count: number;
}

export interface SearchAnswer {
  readonly total: number;
  readonly results: SearchResult[];
  /** Over all the matches, the most frequent value first. */
  readonly facets: Record<Facet, FacetCount[]>;
  readonly next?: string;
  /** For a query on `filedate`: how many packages it could not judge, because no store could give their dates. */
  readonly undated?: number;
}

/** Throws `MalformedQuery`, a `UsageError` that has the `position` of the fault. */
export async function search(context: Context, request: SearchRequest): Promise<SearchAnswer> {
  const { limit = PAGE_SIZE.usual, cursor } = request;
  if (!Number.isInteger(limit) || limit < 1 || limit > PAGE_SIZE.most) {
    throw new UsageError('bad-limit', `A page can have from 1 to ${PAGE_SIZE.most} results.`);
  }
  const after = cursor === undefined ? undefined : markOf(cursor);
  const { selection, undated } = await prepare(context, request);
  const { total, page, counts } = await findMatches(context.archive.catalogue, selection, { limit: limit + 1, after });
  const last = page.length > limit ? page[limit - 1] : undefined;
  return {
    total,
    results: page.slice(0, limit).map(resultOf),
    facets: {
      collection: countsOf(counts, 'collection'),
      type: countsOf(counts, 'type'),
      language: countsOf(counts, 'language'),
      format: countsOf(counts, 'format'),
    },
    ...(last ? { next: `${last.rank}_${last.id}` } : {}),
    ...(undated > 0 ? { undated } : {}),
  };
}

/** The identifier of every package that matches, in their own order rather than by rank. */
export async function* matchingIds(context: Context, criteria: SearchCriteria): AsyncGenerator<string> {
  const { selection } = await prepare(context, criteria);
  let ids: string[] = [];
  do {
    ids = await matchingIdsAfter(context.archive.catalogue, selection, { limit: IDS_AT_ONCE, after: ids.at(-1) });
    yield* ids;
  } while (ids.length === IDS_AT_ONCE);
}

/** Brings the index up to date first. Only a query on file dates waits for the stores. */
async function prepare(
  { archive }: Context,
  { query: text, facets, depositors }: SearchCriteria,
): Promise<{ selection: Selection; undated: number }> {
  const selection = { query: parseQuery(text), facets, depositors };
  await drainQueue(archive);
  const needsDates = termsOf(selection.query).some(({ term }) => 'field' in term && term.field === 'filedate');
  if (!needsDates) return { selection, undated: 0 };
  await indexFileDates(archive);
  return { selection, undated: await countUndated(archive.catalogue.db, depositors) };
}

function markOf(cursor: string): Mark {
  const [, rank, id] = CURSOR.exec(cursor) ?? [];
  if (id !== undefined) return { rank: Number(rank), id };
  throw new UsageError('bad-cursor', 'That is not where a page of results ended. Give the "next" of the page before.');
}

function resultOf({ id, path, title, citation, facets, depositorId, files, bytes }: Match): SearchResult {
  const first = (facet: Facet): string | undefined =>
    facets.split('\n').flatMap((line) => valueOn(line, facet) ?? [])[0];
  const depositor = depositorCode(depositorId);
  return {
    id,
    path,
    title,
    ...citation,
    collection: first('collection'),
    type: first('type'),
    depositor,
    files,
    bytes,
  };
}

function countsOf(counts: Matches['counts'], facet: Facet): FacetCount[] {
  return counts.flatMap(({ line, count }) => {
    const value = valueOn(line, facet);
    return value === undefined ? [] : [{ value, label: facetLabel(facet, value), count }];
  });
}
