/** The versions of a package that have these bytes at this path. `until` is the last, once another has replaced them. */
export interface Lifespan {
  readonly since: number;
  readonly until?: number;
  /** Where every version after `until` has the same file. A conversion's source moves so, and never moves again. */
  readonly movedTo?: string;
}

/** From a store's root. */
export const VERSIONS_FOLDER = 'ADMIN/versiones';

/**
 * Where a file lies, from the root of a store that holds the package at `heldVersion`: in the bag while it belongs to
 * it or has only moved, with its last version once it has been replaced, and nowhere if it came later.
 */
export function placeOfFile(
  { id, path }: { readonly id: string; readonly path: string },
  file: Lifespan & { readonly path: string },
  heldVersion: number,
): string | undefined {
  if (file.since > heldVersion) return undefined;
  if (file.until === undefined || file.until >= heldVersion) return `${path}/${file.path}`;
  return file.movedTo === undefined
    ? `${VERSIONS_FOLDER}/${id}/v${file.until}/${file.path}`
    : `${path}/${file.movedTo}`;
}

/** Whether its place at that version is that of the file that it has become. */
export function hasMovedBy({ until, movedTo }: Lifespan, heldVersion: number): boolean {
  return movedTo !== undefined && until !== undefined && until < heldVersion;
}
