/** The versions of a package that have these bytes at this path. `until` is the last, once another has replaced them. */
export interface Lifespan {
  readonly since: number;
  readonly until?: number;
}

/** From a store's root. */
export const VERSIONS_FOLDER = 'ADMIN/versiones';

/**
 * Where a file lies, from the root of a store that holds the package at `heldVersion`: in the bag while it belongs to
 * it, with its last version once it has been replaced, and nowhere if it came later.
 */
export function placeOfFile(
  { id, path }: { readonly id: string; readonly path: string },
  file: Lifespan & { readonly path: string },
  heldVersion: number,
): string | undefined {
  if (file.since > heldVersion) return undefined;
  const isReplaced = file.until !== undefined && file.until < heldVersion;
  return isReplaced ? `${VERSIONS_FOLDER}/${id}/v${file.until}/${file.path}` : `${path}/${file.path}`;
}
