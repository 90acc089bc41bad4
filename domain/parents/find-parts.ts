import type { ListedEntry } from '../delivery/entry';
import { isLitter } from '../delivery/litter';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, folderOf, nameOf, pathToText } from '../naming/delivered-path';
import { naturalOrder } from '../naming/natural-order';
import type { Problem } from '../problem';
import { type FolderNames, folderRoles } from '../sip/roles';
import type { ParentKind, PartFolder } from './parent';

interface Tree {
  readonly entries: readonly ListedEntry[];
  readonly problems: readonly Problem[];
}

/** The entries and the problems are the title's own: each part is read, and judged, by itself. */
export interface DividedTitle extends Tree {
  readonly parts: readonly PartFolder[];
}

/** `year/month/issue`, and `volume`. */
const DEEPEST_PART: Record<ParentKind, number> = { serial: 3, multivolume: 1 };

/** An issue may stand higher than `year/month/issue`: it is then told by its files, or its folders of masters and such. */
export function divideTitle(kind: ParentKind, tree: Tree, folderNames: FolderNames): DividedTitle {
  const roleOf = folderRoles(folderNames);
  const subfolders = filledSubfolders(tree);
  const partsIn = (folder: string, level: number): ListedEntry[] =>
    (subfolders.get(folder) ?? [])
      .filter(({ path }) => roleOf(nameOf(path)) === undefined)
      .sort((one, other) => naturalOrder(one.path, other.path))
      .flatMap((entry) => {
        const roles = (subfolders.get(entry.path) ?? []).map(({ path }) => roleOf(nameOf(path)));
        const isPart = !roles.includes(undefined) || roles.some((role) => role !== undefined && role !== 'metadata');
        return isPart || level === DEEPEST_PART[kind] ? [entry] : partsIn(entry.path, level + 1);
      });

  const parts = partsIn('', 1).map(({ path, modified }) => ({ place: path, modified }));
  const places = new Set(parts.flatMap(({ place }) => [place, pathToText(place)]));
  const isOwn = ({ path = '' }: { path?: string }): boolean => !upFrom(path).some((folder) => places.has(folder));
  return { parts, entries: tree.entries.filter(isOwn), problems: tree.problems.filter(isOwn) };
}

/** By folder, those inside it that hold more than litter. What could not be read counts. */
function filledSubfolders({ entries, problems }: Tree): Map<string, ListedEntry[]> {
  const files = entries.filter(({ kind, path }) => kind === 'file' && !isLitter(path));
  const filled = new Set<string>();
  for (const { path = '' } of [...files, ...problems]) for (const folder of upFrom(path)) filled.add(folder);

  const folders = entries.filter(
    ({ kind, path }) =>
      kind === 'folder' && !isLitter(path, 'folder') && (filled.has(path) || filled.has(pathToText(path))),
  );
  return groupBy(folders, ({ path }) => folderOf(path));
}

/** The path, then each folder above it but the top one. */
export function upFrom(path: string): DeliveredPath[] {
  return path === '' ? [] : [path as DeliveredPath, ...upFrom(folderOf(path as DeliveredPath))];
}
