export interface PageRequest {
  readonly limit: number;
  /** The `next` of the page before. */
  readonly cursor?: string;
}

/** Asks for one row more than fits, to know whether another page follows. */
export async function pageOf<Row>(
  { limit, cursor }: PageRequest,
  fetch: (stretch: { limit: number; after?: string }) => Promise<Row[]>,
  keyOf: (row: Row) => string,
): Promise<{ rows: Row[]; next?: string }> {
  const rows = await fetch({ limit: limit + 1, after: cursor });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { rows: rows.slice(0, limit), next: last === undefined ? undefined : keyOf(last) };
}
