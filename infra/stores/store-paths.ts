import { UsageError } from '../../domain/failures';
import { type DeliveredPath, pathToBytes } from '../../domain/naming/delivered-path';

/** Where a folder store gets files and packages ready. It is in no listing, and is no part of the archive. */
export const INCOMING = '.incoming';

export function inside(folder: string, path: string): string {
  return folder === '' ? path : `${folder}/${path}`;
}

export function isIncoming(path: string): boolean {
  return path === INCOMING || path.startsWith(`${INCOMING}/`);
}

/** Each folder that leads to any of the paths, once, and before those inside it. The root is left out. */
export function foldersAbove(paths: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let at = path.indexOf('/'); at !== -1; at = path.indexOf('/', at + 1)) folders.add(path.slice(0, at));
  }
  return [...folders];
}

/** Paths come from manifests too, which anyone may have edited. None may lead out of the store. */
export function requireInsideStore(path: string): void {
  const names = (path.includes('%') ? pathToBytes(path as DeliveredPath).toString() : path).split('/');
  if (names.some((name) => ['', '.', '..'].includes(name))) {
    throw new UsageError('bad-store-path', `${JSON.stringify(path)} is not a path from the root of a store.`);
  }
}

/** What we write must have the same name on every kind of store, and in every listing. */
export function requireWritable(path: string): void {
  requireInsideStore(path);
  if (/[^ -~]|[%\\]/.test(path) || isIncoming(path)) {
    throw new UsageError(
      'bad-store-path',
      `${JSON.stringify(path)} cannot be written to a store: paths are printable ASCII without % or \\, outside ${INCOMING}.`,
    );
  }
}
