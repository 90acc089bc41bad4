import { posix } from 'node:path';
import type { RecordedEntry } from '../control-files';
import { splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, joinPath, nameOf } from '../naming/delivered-path';

/** Paths start inside the work's folder. */
export interface Restoration {
  /** Each before those inside it. */
  readonly folders: readonly { path: DeliveredPath; modified: string }[];
  readonly files: readonly { path: DeliveredPath; modified: string; storedPath: string; executable?: true }[];
}

/** The tree to write. With `migrated`, each converted file stands in place of its original, under its own extension. */
export function restorationOf(entries: readonly RecordedEntry[], migrated: boolean): Restoration {
  const kept = entries.filter(({ removed }) => !removed);
  const taken = new Set(kept.map(({ path }) => path.toLowerCase()));
  return {
    folders: kept.filter(({ kind }) => kind === 'folder'),
    files: kept.flatMap((entry) => {
      const { path, modified, storedPath, convertedPath } = entry;
      if (migrated && convertedPath !== undefined) {
        return [
          { path: withExtension(path, posix.extname(convertedPath), taken), modified, storedPath: convertedPath },
        ];
      }
      const executable = entry.kind === 'file' && entry.executable;
      return storedPath === undefined ? [] : [{ path, modified, storedPath, ...(executable && { executable }) }];
    }),
  };
}

/** `a.png` becomes `a.tif`, or `a_2.tif` if the delivery has that name already. */
function withExtension(path: DeliveredPath, extension: string, taken: Set<string>): DeliveredPath {
  const { stem, extension: delivered } = splitName(nameOf(path));
  if (delivered === extension) return path;
  for (let number = 1; ; number++) {
    const candidate = joinPath(
      folderOf(path),
      `${stem}${number === 1 ? '' : `_${number}`}${extension}` as DeliveredPath,
    );
    if (taken.has(candidate.toLowerCase())) continue;
    taken.add(candidate.toLowerCase());
    return candidate;
  }
}
