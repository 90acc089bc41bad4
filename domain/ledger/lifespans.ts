import type { Lifespan } from '../package/versions';

interface File {
  readonly path: string;
  readonly sha256: string;
}

/**
 * Adds the version before the earliest that `later` has. `replaced` holds the paths on that version's shelf. A file
 * that lives on keeps what the later version says of it.
 */
export function withEarlierVersion<Listed extends File>(
  later: readonly (Listed & Lifespan)[],
  version: number,
  files: readonly Listed[],
  replaced: ReadonlySet<string>,
): (Listed & Lifespan)[] {
  const left = new Map(files.map((file) => [file.path, file]));
  const extended = later.map((file) => {
    const livesOn = left.get(file.path)?.sha256 === file.sha256 && !replaced.has(file.path);
    if (!livesOn) return file;
    left.delete(file.path);
    return { ...file, since: version };
  });
  return [...extended, ...[...left.values()].map((file) => ({ ...file, since: version, until: version }))];
}
