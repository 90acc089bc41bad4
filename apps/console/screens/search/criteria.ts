export const FACETS = ['collection', 'type', 'language', 'format'] as const;

export type Facet = (typeof FACETS)[number];

export type Criteria = { readonly query: string } & Readonly<Record<Facet, string[]>>;

/** A search lives in the page's address, so that it can be kept, shared and gone back to. */
export function criteriaIn(address: URLSearchParams): Criteria {
  return {
    query: address.get('query') ?? '',
    collection: address.getAll('collection'),
    type: address.getAll('type'),
    language: address.getAll('language'),
    format: address.getAll('format'),
  };
}

export function asksForAll(criteria: Criteria): boolean {
  return criteria.query.trim() === '' && FACETS.every((facet) => criteria[facet].length === 0);
}

export function addressFor(criteria: Criteria): URLSearchParams {
  return new URLSearchParams([
    ['query', criteria.query],
    ...FACETS.flatMap((facet) => criteria[facet].map((value) => [facet, value])),
  ]);
}
