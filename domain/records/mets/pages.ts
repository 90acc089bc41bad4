import { posix } from 'node:path';
import { groupBy } from '../../mets/grouping';
import type { DeliveredPath } from '../../naming/delivered-path';
import type { Division } from '../work-metadata';
import type { NamedFile } from './layout';

export type LocatedFile = NamedFile & { readonly path: DeliveredPath };

/** In reading order, the files that show the same page. No file is in two pages. */
export function pagesOf(root: Division<LocatedFile>, files: readonly LocatedFile[]): DeliveredPath[][] {
  const leaves = leavesOf(root);
  const appearances = groupBy(leaves.flat(), ({ path }) => path);
  const sharingGroupId = groupBy(files, ({ groupId }) => groupId);
  const placed = new Set<DeliveredPath>();

  const pages: DeliveredPath[][] = [];
  for (const leaf of leaves) {
    // A PDF of the whole work, to which every page points, is no page's companion.
    const own = leaf.filter(({ path }) => appearances.get(path)?.length === 1);
    const shown = own.length > 0 ? own : leaf;
    for (const page of isOnePage(shown) ? [shown] : shown.map((file) => [file])) {
      const groups = page.map(({ groupId }) => (groupId === undefined ? [] : (sharingGroupId.get(groupId) ?? [])));
      const joined = [...new Set([...page, ...groups.filter(isOnePage).flat()])];
      const paths = [...new Set((isOnePage(joined) ? joined : page).map(({ path }) => path))].filter(
        (path) => !placed.has(path),
      );
      for (const path of paths) placed.add(path);
      if (paths.length > 0) pages.push(paths);
    }
  }
  return pages;
}

/** What a division with parts points to, such as a PDF of them all, is not a page. */
function leavesOf({ files, children }: Division<LocatedFile>): (readonly LocatedFile[])[] {
  const below = children.flatMap(leavesOf);
  return below.length > 0 || files.length === 0 ? below : [files];
}

/** Two files of one kind are two things in a list, and neither may be taken for a derivative of the other. */
function isOnePage(files: readonly LocatedFile[]): boolean {
  const kinds = new Set<string>();
  return files.every(({ fileGroup, path }) => {
    const kind = `${fileGroup ?? ''} ${posix.dirname(path)} ${posix.extname(path).toLowerCase()}`;
    return !kinds.has(kind) && kinds.add(kind);
  });
}
