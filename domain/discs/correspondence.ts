import { malformed, pathIn, type Row, rowsOf } from '../control-files/rows';
import { type ControlFile, controlFile, pathField, row } from '../control-files/write';
import { isInstant } from '../mets/dates';
import { splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, joinPath, nameOf, namesOf, pathFromText } from '../naming/delivered-path';
import { CONTROL_FILES, CONTROL_FILES_PATH } from '../package/layout';
import { foldersOfLocation } from './location';

// A work that came on several discs has a control file for each format, which says what lay on which disc.

/** A folder or a file of a work, as one disc has it. */
export interface OnDisc {
  /** The work's folder on that disc. */
  readonly location: DeliveredPath;
  readonly modified: string;
  readonly size: number;
}

interface MergedEntry {
  readonly kind: 'folder' | 'file';
  readonly path: DeliveredPath;
  readonly modified: string;
  readonly content?: string;
  /** Absent if the whole work lay on one disc. */
  readonly onDiscs?: readonly OnDisc[];
}

/**
 * The time of last change of each path that a disc had, by the folder that holds the work's: the disc itself, or for an
 * issue `disc/title/year/month`.
 */
export type Discs = ReadonlyMap<DeliveredPath, ReadonlyMap<DeliveredPath, string>>;

const START = `${CONTROL_FILES_PATH}/correspondencia_archivos_`;
const NO_NAME = /^\.{0,2}$|\/|%00/;
const FORMATS = new Map([
  ['jpg', 'jpeg'],
  ['tif', 'tiff'],
  ['', 'otros'],
]);

export function isDiscTable(path: string): boolean {
  return path.startsWith(START) && /^[a-z0-9]+\.txt$/.test(path.slice(START.length));
}

/** `part` is given for an issue or a volume, whose folder stands inside its title's. */
export function discTables(
  work: { name: DeliveredPath; source: DeliveredPath; part?: { place: DeliveredPath } },
  entries: readonly MergedEntry[],
): ControlFile[] {
  return tablesOf(work.name, discsOf(work, entries), entries);
}

export function discsOf(
  { source, part }: { source: DeliveredPath; part?: { place: DeliveredPath } },
  entries: readonly MergedEntry[],
): Discs {
  const levels = 1 + (part ? namesOf(part.place).length : 0);
  const shelves = new Map<DeliveredPath, DeliveredPath>();
  const discs = new Map<DeliveredPath, Map<DeliveredPath, string>>();
  for (const { path, onDiscs, ...entry } of entries) {
    for (const { location, modified } of onDiscs ?? [{ location: source, modified: entry.modified }]) {
      const shelf = shelves.get(location) ?? joinPath(...foldersOfLocation(location).slice(-1 - levels, -1));
      shelves.set(location, shelf);
      discs.set(shelf, (discs.get(shelf) ?? new Map<DeliveredPath, string>()).set(path, modified));
    }
  }
  return discs;
}

export function tablesOf(name: DeliveredPath, discs: Discs, entries: readonly MergedEntry[]): ControlFile[] {
  const tables = new Map<string, string[]>();
  for (const entry of entries) {
    for (const [shelf, times] of discs) {
      const modified = times.get(entry.path);
      if (modified === undefined) continue;
      const [disc = shelf, ...above] = namesOf(shelf);
      const rows = tables.get(formatOf(entry)) ?? [];
      rows.push(row([pathField(disc, pathFromText('')), pathField(joinPath(...above, name), entry.path), modified]));
      tables.set(formatOf(entry), rows);
    }
  }
  const purpose = 'Origen de lo entregado en varios discos: disco, ruta en el disco y última modificación (UTC).';
  return [...tables].map(([format, rows]) => controlFile(`${START}${format}.txt`, purpose, () => rows));
}

/**
 * Throws `BadInput` unless the tables put all that was delivered, and nothing else, on some disc. A parent's may leave
 * things out, since not every delivery of a title need come on discs.
 */
export function discsIn(
  tables: ReadonlyMap<string, Uint8Array>,
  { name, entries }: { name: DeliveredPath; entries: readonly { path: DeliveredPath }[] },
  { isParent = false } = {},
): Discs {
  if (tables.size === 0) return new Map();
  const rows = [...tables].flatMap(([file, bytes]) => rowsOf(file, bytes));
  const above = folderAboveWork(rows);
  const listed = new Map(entries.map(({ path }) => [joinPath(above, name, path), path]));
  const unplaced = new Set(isParent ? [] : listed.keys());
  const discs = new Map<DeliveredPath, Map<DeliveredPath, string>>();
  for (const each of rows) {
    const [disc, delivered, modified = ''] = [pathIn(each, 0), pathIn(each, 1), each.fields[2]];
    const path = listed.get(delivered);
    if (NO_NAME.test(disc)) throw malformed(each, `"${disc}" is not the name of a disc`);
    if (path === undefined) throw malformed(each, `"${delivered}" is not in ${CONTROL_FILES.listing}`);
    if (!isInstant(modified) || !modified.endsWith('Z')) throw malformed(each, `"${modified}" is not a time in UTC`);
    const shelf = joinPath(disc, above);
    discs.set(shelf, (discs.get(shelf) ?? new Map<DeliveredPath, string>()).set(path, modified));
    unplaced.delete(delivered);
  }
  const [lost] = unplaced;
  if (lost !== undefined) throw malformed({ file: `${START}*.txt` }, `no disc has "${lost}"`);
  return discs;
}

/** On its discs. The shortest path is that of the work's own folder. */
function folderAboveWork(rows: readonly Row[]): DeliveredPath {
  const [first] = rows;
  if (!first) return pathFromText('');
  const own = rows.reduce((one, other) => (pathIn(other, 1).length < pathIn(one, 1).length ? other : one), first);
  if (namesOf(pathIn(own, 1)).some((name) => NO_NAME.test(name))) throw malformed(own, 'its path leaves the disc');
  return folderOf(pathIn(own, 1));
}

function formatOf({ kind, path, content }: MergedEntry): string {
  if (kind === 'folder') return 'carpetas';
  const extension = splitName(nameOf(path)).extension.slice(1);
  return content === 'ocr' ? 'alto' : (FORMATS.get(extension) ?? extension);
}
