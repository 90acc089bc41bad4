import { type ControlEntry, readDelivery } from '../control-files';
import { destinationIn } from '../control-files/read';
import { HEADING_LINES, pathIn, type Row, rowsOf } from '../control-files/rows';
import { BESIDE } from '../control-files/vocabulary';
import type { Fixity } from '../digests';
import { BadInput } from '../failures';
import { type DeliveredPath, joinPath, namesOf } from '../naming/delivered-path';
import { CONTROL_FILES, PAYLOAD } from '../package/layout';
import type { ControlTexts } from '../package/rules/delivery';
import { upFrom } from './find-parts';
import { isPackageFolder, type PartFolder, type StoredPart } from './parent';

/** All that has been delivered of a title, as one tree. It is what a parent's control files say. */
export interface Holdings {
  readonly name: DeliveredPath;
  readonly entries: readonly ControlEntry[];
  /** The oldest first. A place that was delivered again with other bytes has several. */
  readonly parts: readonly StoredPart[];
}

/** The part that a row of a parent's `tab_corp.txt` names, if it names one. */
export function partIn(row: Row): StoredPart | undefined {
  const [[, ...place], [, ...path]] = [namesOf(pathIn(row, 0)), namesOf(pathIn(row, 1))];
  if (path[0] === PAYLOAD || !isPackageFolder(path.join('/'))) return undefined;
  return { place: joinPath(...place), path: path.join('/') };
}

export function partsIn(correspondence: Uint8Array): StoredPart[] {
  // The first row names the norm.
  return rowsOf(CONTROL_FILES.correspondence, correspondence)
    .slice(1)
    .flatMap((row) => partIn(row) ?? []);
}

/** `files` are those of the bag, by path. */
export function holdingsIn(texts: ControlTexts, files: ReadonlyMap<string, Fixity>): Holdings {
  const { name, entries } = readDelivery(texts.listing, texts.correspondence);
  const formats = new Map(rowsOf(CONTROL_FILES.formats, texts.formats).map((row) => [pathIn(row, 0), row.fields]));
  // The drawing is in the listing's order, and nothing else has the MD5 of litter.
  const drawn = Buffer.from(texts.tree).toString().split('\r\n').slice(HEADING_LINES);
  const listed = entries.map((entry, at): ControlEntry => {
    if (entry.kind === 'folder') return entry;
    const { md5 = drawn[at]?.slice(-32) ?? '', sha256 = '' } = files.get(entry.storedPath ?? '') ?? {};
    const [, formatName = '', version, , puid] = formats.get(joinPath(name, entry.path)) ?? [];
    return { ...entry, md5, sha256, format: puid ? { puid, name: formatName, version } : undefined };
  });
  const beside = filesBeside(name, entries[0]?.modified ?? '', texts.correspondence, files);
  return { name, entries: [...listed, ...beside], parts: partsIn(texts.correspondence) };
}

/** Only `tab_corp.txt` names the files that lay beside the title's folder. No time is kept of them, so they take its. */
function filesBeside(
  name: DeliveredPath,
  modified: string,
  correspondence: Uint8Array,
  files: ReadonlyMap<string, Fixity>,
): ControlEntry[] {
  return rowsOf(CONTROL_FILES.correspondence, correspondence)
    .filter((row) => pathIn(row, 0).startsWith(`${name}/${BESIDE}`))
    .map((row) => {
      const [path, storedPath] = [pathIn(row, 0).slice(name.length + 1) as DeliveredPath, destinationIn(row)];
      const { size = 0, md5 = '', sha256 = '' } = files.get(storedPath) ?? {};
      return { kind: 'file', path, modified, size, md5, sha256, removed: false, storedPath };
    });
}

/** Those of a delivery's entries that the title lacks, or has with other bytes. */
export function newsAmong<Entry extends { kind: string; path: DeliveredPath; sha256?: string }>(
  delivered: readonly Entry[],
  { entries }: Holdings,
): Entry[] {
  const held = new Map(entries.map((entry) => [entry.path, entry]));
  return delivered.filter(({ kind, path, sha256 }) => {
    const earlier = held.get(path);
    if (path.startsWith(BESIDE) && entries.length > 0) return false;
    return earlier?.kind !== kind || (earlier.kind === 'file' && earlier.sha256 !== sha256);
  });
}

export function partsNewTo<Part extends StoredPart>({ parts }: Holdings, stored: readonly Part[]): Part[] {
  const known = new Set(parts.map(({ place, path }) => `${place}\0${path}`));
  return stored.filter(({ place, path }) => !known.has(`${place}\0${path}`) && known.add(`${place}\0${path}`));
}

/** A file takes the place of an earlier one with its path. */
export function enlarged(
  holdings: Holdings,
  news: readonly ControlEntry[],
  parts: readonly (StoredPart & PartFolder)[],
): Holdings {
  const entries = new Map(holdings.entries.map((entry) => [entry.path, entry]));
  const put = (entry: ControlEntry): void => {
    if ((entries.get(entry.path) ?? entry).kind !== entry.kind) {
      const message = `${entry.path} is a file in one delivery of this title, and a folder in another. Rename it.`;
      throw new BadInput('title-tree-differs', message);
    }
    entries.set(entry.path, entry);
  };
  news.forEach(put);
  for (const { place, modified } of parts)
    for (const path of upFrom(place))
      if (path === place || entries.get(path)?.kind !== 'folder') put({ kind: 'folder', path, modified });
  return { ...holdings, entries: [...entries.values()], parts: [...holdings.parts, ...parts] };
}
