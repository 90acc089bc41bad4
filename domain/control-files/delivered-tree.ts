import { type DeliveredPath, folderOf, nameOf } from '../naming/delivered-path';
import type { ControlEntry } from './entry';

export interface Branch {
  readonly entry: ControlEntry;
  /** By name. */
  readonly children: Branch[];
}

export function treeOf(entries: readonly ControlEntry[]): Branch {
  const branches = new Map<DeliveredPath, Branch>();
  // A folder's path sorts before the paths inside it.
  for (const entry of entries.toSorted((one, other) => (one.path < other.path ? -1 : 1))) {
    const branch = { entry, children: [] };
    if (entry.path !== '') folderIn(branches, folderOf(entry.path)).children.push(branch);
    if (entry.kind === 'folder') branches.set(entry.path, branch);
  }
  return folderIn(branches, '' as DeliveredPath);
}

/** Each folder, then what it holds. */
export function* entriesIn({ entry, children }: Branch): Generator<ControlEntry> {
  yield entry;
  for (const child of children) yield* entriesIn(child);
}

/** The lines of `sip_estr_crp.txt` below the work's own. */
export function* drawing({ children }: Branch, indent = ''): Generator<string> {
  for (const child of children) {
    const { entry } = child;
    const isLast = child === children.at(-1);
    const label = entry.kind === 'folder' ? `.${nameOf(entry.path)}` : `${nameOf(entry.path)} ${entry.md5}`;
    yield `${indent}${isLast ? '\\' : '|'}_${label}`;
    yield* drawing(child, indent + (isLast ? '  ' : '| '));
  }
}

function folderIn(branches: ReadonlyMap<DeliveredPath, Branch>, path: DeliveredPath): Branch {
  const folder = branches.get(path);
  if (!folder) throw new Error(`The delivery's entries lack the folder "${path}".`);
  return folder;
}
