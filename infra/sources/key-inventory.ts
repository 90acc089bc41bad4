import type { ListedEntry, ListedFile } from '../../domain/delivery/entry';
import { MAX_FILES, MAX_FOLDER_LEVELS } from '../../domain/delivery/limits';
import { type DeliveredPath, folderOf, pathFromText } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import { instantOf, sortedByPath } from './entries';
import * as refusals from './refusals';
import type { Inventory } from './source';

const MOST_NAME_BYTES = 255;

export interface DeliveredObject {
  /** From the work's prefix. One that ends in a slash marks a folder, and the empty key marks the work's own. */
  readonly key: string;
  readonly size: number;
  readonly modified: Date;
}

/** The tree that a list of keys stands for. S3 keeps no time for a folder, so each takes that of its newest key. */
export async function inventoryOfKeys(
  objects: AsyncIterable<DeliveredObject> | Iterable<DeliveredObject>,
): Promise<Inventory> {
  const files: ListedFile[] = [];
  const folders = new Map<DeliveredPath, number>();
  const problems: Problem[] = [];

  for await (const { key, size, modified } of objects) {
    const isMarker = size === 0 && (key === '' || key.endsWith('/'));
    const names = isMarker ? key.split('/').slice(0, -1) : key.split('/');
    const fault = faultOf(names);
    if (fault !== undefined) {
      problems.push(refusals.unusableKey(pathFromText(key), fault));
    } else {
      const path = pathFromText(names.join('/'));
      const folder = isMarker ? path : folderOf(path);
      if (names.length - Number(!isMarker) > MAX_FOLDER_LEVELS)
        return { entries: [], problems: [refusals.tooDeep(folder)] };
      if (!isMarker) files.push({ kind: 'file', path, size, modified: instantAt(modified.getTime()) });
      touch(folders, folder, modified.getTime());
    }
    if (files.length + problems.length > MAX_FILES) return { entries: [], problems: [refusals.tooManyFiles()] };
  }

  const entries: ListedEntry[] = [...folders].map(([path, time]) => ({
    kind: 'folder',
    path,
    modified: instantAt(time),
  }));
  for (const file of files) {
    if (folders.has(file.path)) problems.push(refusals.unusableKey(file.path, 'is both a file and a folder'));
    else entries.push(file);
  }
  return { entries: sortedByPath(entries), problems: sortedByPath(problems) };
}

function faultOf(names: readonly string[]): string | undefined {
  if (names.some((name) => ['', '.', '..'].includes(name))) return 'has an empty name, "." or ".." in it';
  if (names.some((name) => name.includes('\0'))) return 'has a NUL in it';
  if (names.some((name) => Buffer.byteLength(name) > MOST_NAME_BYTES))
    return `has a name over ${MOST_NAME_BYTES} bytes`;
  return undefined;
}

function touch(folders: Map<DeliveredPath, number>, folder: DeliveredPath, time: number): void {
  for (let at = folder; (folders.get(at) ?? -Infinity) < time; at = folderOf(at)) folders.set(at, time);
}

function instantAt(milliseconds: number): string {
  return instantOf(BigInt(milliseconds) * 1_000_000n);
}
