import type { Lifespan } from '../package/versions';

interface File {
  readonly path: string;
  readonly sha256: string;
  readonly objectId?: string;
}

/**
 * Adds the version before the earliest that `later` has. `replaced` holds the paths on that version's shelf. A file
 * that lives on keeps what the later version says of it. An object that is on no shelf, and that the bag has under
 * another path, has moved.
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
  const inBag = new Map(
    later.filter(({ objectId, until }) => objectId && until === undefined).map((file) => [identityOf(file), file.path]),
  );
  const ended = [...left.values()].map((file) => {
    const movedTo = replaced.has(file.path) ? undefined : inBag.get(identityOf(file));
    return { ...file, since: version, until: version, ...(movedTo !== undefined && { movedTo }) };
  });
  return [...extended, ...ended];
}

function identityOf({ objectId = '', sha256 }: File): string {
  return `${objectId} ${sha256}`;
}
