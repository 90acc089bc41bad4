import { posix } from 'node:path';
import type { Branch } from './delivered-tree';
import type { ControlEntry } from './entry';

/** Where a file went: its delivered bytes first, then the result of its conversion. */
export function destinationsOfFile(entry: ControlEntry): string[] {
  return entry.kind === 'file' ? [entry.storedPath, entry.convertedPath].filter((path) => path !== undefined) : [];
}

/**
 * A folder went wherever its files went. One that holds only folders went to the deepest folder that holds all of
 * theirs, and one with nothing stored below it went nowhere.
 */
export function destinationsOfFolders(root: Branch): Map<ControlEntry, string[]> {
  const destinations = new Map<ControlEntry, string[]>();
  const follow = ({ entry, children }: Branch): string[] => {
    const ofFiles = children.flatMap((child) => destinationsOfFile(child.entry)).map((path) => posix.dirname(path));
    const ofFolders = children.filter((child) => child.entry.kind === 'folder').flatMap(follow);
    const onlyFolders = ofFiles.length === 0 && ofFolders.length > 0;
    const own = onlyFolders ? [ofFolders.reduce(commonFolder)] : [...new Set(ofFiles)].sort();
    destinations.set(entry, own);
    return own;
  };
  follow(root);
  return destinations;
}

function commonFolder(one: string, other: string): string {
  const otherNames = other.split('/');
  const names = one.split('/');
  const parting = names.findIndex((name, depth) => name !== otherNames[depth]);
  return parting === -1 ? one : names.slice(0, parting).join('/');
}
