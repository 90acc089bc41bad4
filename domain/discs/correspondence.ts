import type { RecordedDelivery } from '../control-files';
import { malformed, pathIn, rowsOf } from '../control-files/rows';
import { type ControlFile, controlFile, pathField, row } from '../control-files/write';
import { isInstant } from '../mets/dates';
import { splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, joinPath, nameOf, pathFromText } from '../naming/delivered-path';
import { CONTROL_FILES, CONTROL_FILES_PATH } from '../package/layout';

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

/** By disc, the time of last change of each path that it had. */
export type Discs = ReadonlyMap<DeliveredPath, ReadonlyMap<DeliveredPath, string>>;

const START = `${CONTROL_FILES_PATH}/correspondencia_archivos_`;
const FORMATS = new Map([
  ['jpg', 'jpeg'],
  ['tif', 'tiff'],
  ['', 'otros'],
]);

export function isDiscTable(path: string): boolean {
  return path.startsWith(START) && /^[a-z0-9]+\.txt$/.test(path.slice(START.length));
}

export function discTables(
  work: { name: DeliveredPath; source: DeliveredPath },
  entries: readonly MergedEntry[],
): ControlFile[] {
  const tables = new Map<string, string[]>();
  for (const entry of entries) {
    const rows = tables.get(formatOf(entry)) ?? [];
    tables.set(formatOf(entry), rows);
    for (const { location, modified } of entry.onDiscs ?? [{ location: work.source, modified: entry.modified }])
      rows.push(
        row([pathField(nameOf(folderOf(location)), pathFromText('')), pathField(work.name, entry.path), modified]),
      );
  }
  const purpose = 'Origen de lo entregado en varios discos: disco, ruta en el disco y última modificación (UTC).';
  return [...tables].map(([format, rows]) => controlFile(`${START}${format}.txt`, purpose, () => rows));
}

/** Throws `BadInput` unless the tables put all that was delivered, and nothing else, on some disc. */
export function discsIn(tables: ReadonlyMap<string, Uint8Array>, { name, entries }: RecordedDelivery): Discs {
  if (tables.size === 0) return new Map();
  const listed = new Map(entries.map(({ path }) => [joinPath(name, path), path]));
  const unplaced = new Set(listed.keys());
  const discs = new Map<DeliveredPath, Map<DeliveredPath, string>>();
  for (const each of [...tables].flatMap(([file, bytes]) => rowsOf(file, bytes))) {
    const [disc, delivered, modified = ''] = [pathIn(each, 0), pathIn(each, 1), each.fields[2]];
    const path = listed.get(delivered);
    if (/^\.{0,2}$|\/|%00/.test(disc)) throw malformed(each, `"${disc}" is not the name of a disc`);
    if (path === undefined) throw malformed(each, `"${delivered}" is not in ${CONTROL_FILES.listing}`);
    if (!isInstant(modified) || !modified.endsWith('Z')) throw malformed(each, `"${modified}" is not a time in UTC`);
    discs.set(disc, (discs.get(disc) ?? new Map<DeliveredPath, string>()).set(path, modified));
    unplaced.delete(delivered);
  }
  const [lost] = unplaced;
  if (lost !== undefined) throw malformed({ file: `${START}*.txt` }, `no disc has "${lost}"`);
  return discs;
}

function formatOf({ kind, path, content }: MergedEntry): string {
  if (kind === 'folder') return 'carpetas';
  const extension = splitName(nameOf(path)).extension.slice(1);
  return content === 'ocr' ? 'alto' : (FORMATS.get(extension) ?? extension);
}
