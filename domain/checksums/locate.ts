import { posix } from 'node:path';
import { type DeliveredPath, folderOf, joinPath, namesOf, pathFromText } from '../naming/delivered-path';
import { caseless, type FileIndex } from './file-index';

/** The ways to read one listed name, the most literal first. */
export type Spellings = readonly DeliveredPath[];

export interface Location {
  /** Where the file should be. */
  readonly path: DeliveredPath;
  /** Empty if it is missing. */
  readonly files: readonly DeliveredPath[];
}

export interface Surroundings {
  readonly index: FileIndex;
  readonly workName: DeliveredPath;
  /** Where the work starts: the delivery's own folder and, in a bag, `data`. */
  readonly roots: readonly DeliveredPath[];
}

/** How a list's names become paths: so many leading folders are dropped, and the rest starts in `base`. */
interface Anchor {
  readonly dropped: number;
  readonly base: DeliveredPath;
}

const ABSOLUTE = /^(\/|[a-z]:\/)/i;
const ARCHIVEMATICA_OBJECTS = pathFromText('objects');
const AS_WRITTEN: Anchor = { dropped: 0, base: pathFromText('') };
const MAX_DROPPED = 64;
const VOTERS = 1000;

/**
 * Finds the files of one list. A list does not say which folder it was made in, so its names vote, and the winner holds
 * for all of them: tried one by one, a missing file could be answered for by its namesake in another folder.
 */
export function locate(list: DeliveredPath, names: readonly Spellings[], where: Surroundings): Location[] {
  const { index, roots } = where;
  const parent = folderOf(folderOf(list));
  const bases = [...new Set([folderOf(list), parent, ...roots, joinPath(parent, ARCHIVEMATICA_OBJECTS)])];
  const tidied = names.map(withSlashes);
  const absolute = tidied.filter(isAbsolute);
  const relative = tidied.filter((name) => !isAbsolute(name));

  const relativeAnchor = elect(anchors(0, bases), relative, index) ?? { dropped: 0, base: folderOf(list) };
  const absoluteAnchor = elect(anchors(sharedFolders(absolute), bases), absolute, index) ?? AS_WRITTEN;

  // `obra/p1.tif` in a work called `obra` starts with the work's name, unless the work has such a folder inside it.
  const hasNamesake = relative.some(
    (name) => afterWorkName(name, where).length > 0 && index.find(under(relativeAnchor, name)),
  );

  return tidied.map((name) => {
    const spellings = isAbsolute(name)
      ? [...afterWorkName(name, where), ...under(absoluteAnchor, name)]
      : [...(hasNamesake ? [] : afterWorkName(name, where)), ...under(relativeAnchor, name)];
    const path = spellings.find((spelling) => !spelling.includes('\\')) ?? spellings[0] ?? list;
    return { path, files: index.find(spellings)?.paths ?? [] };
  });
}

/** A backslash is first taken as part of a name, then as Windows' separator. */
export function withSlashes(name: Spellings): Spellings {
  if (!name.some((spelling) => spelling.includes('\\'))) return name;
  return [...name, ...name.map((spelling) => spelling.replaceAll('\\', '/') as DeliveredPath)];
}

function isAbsolute(name: Spellings): boolean {
  return ABSOLUTE.test(name.at(-1) ?? '');
}

function anchors(mostDropped: number, bases: readonly DeliveredPath[]): Anchor[] {
  return Array.from({ length: mostDropped + 1 }, (_, dropped) => bases.map((base) => ({ dropped, base }))).flat();
}

/** The anchor that finds most files; the first of them, in a tie. */
function elect(candidates: readonly Anchor[], names: readonly Spellings[], index: FileIndex): Anchor | undefined {
  const step = Math.ceil(names.length / VOTERS);
  const voters = names.filter((_, at) => at % step === 0);
  let winner: Anchor | undefined;
  let most = 0;
  for (const anchor of candidates) {
    if (most === voters.length) break;
    const votes = voters.filter((name) => index.find(under(anchor, name))).length;
    if (votes > most) [winner, most] = [anchor, votes];
  }
  return winner;
}

function under({ dropped, base }: Anchor, name: Spellings): DeliveredPath[] {
  return name
    .map((spelling) => (dropped === 0 ? spelling : joinPath(...namesOf(spelling).slice(dropped))))
    .filter((rest) => rest !== '')
    .map((rest) => posix.normalize(joinPath(base, rest)) as DeliveredPath);
}

/** A name that passes through the work's own folder says by itself where it starts. */
function afterWorkName(name: Spellings, { workName, roots }: Surroundings): DeliveredPath[] {
  const work = caseless(workName);
  return name.flatMap((spelling) => {
    const names = namesOf(spelling);
    const at = names.slice(0, -1).findIndex((folder) => caseless(folder) === work);
    return at < 0 ? [] : roots.flatMap((base) => under({ dropped: at + 1, base }, [spelling]));
  });
}

function sharedFolders(names: readonly Spellings[]): number {
  const folders = names.map((name) => (name.at(-1) ?? '').toLowerCase().split('/').slice(0, -1));
  const first = folders[0]?.slice(0, MAX_DROPPED) ?? [];
  const parting = first.findIndex((folder, depth) => folders.some((other) => other[depth] !== folder));
  return parting < 0 ? first.length : parting;
}
