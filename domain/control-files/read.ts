import type { ListedEntry } from '../delivery/entry';
import { BadInput } from '../failures';
import { type DeliveredPath, folderOf, namesOf, pathToBytes } from '../naming/delivered-path';
import { CONTROL_FILES, PAYLOAD } from '../package/layout';
import { abridged } from '../wording';
import type { Fate } from './entry';
import { malformed, pathIn, type Row, rowsOf } from './rows';
import { BESIDE, KINDS, REMOVED } from './vocabulary';

export type RecordedEntry = ListedEntry & Fate;

/** A delivery as its package remembers it. */
export interface RecordedDelivery {
  /** The name of the work's folder. */
  readonly name: DeliveredPath;
  /** The work's own folder first, and every folder before what it holds. */
  readonly entries: RecordedEntry[];
  /** Where the files are that lay beside the work's folder. They are kept, but are no part of the delivery. */
  readonly keptFromBeside: string[];
}

const INSTANT = /^[+-]?\d{4,6}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;

/** No path in the result can lead out of the folder that it is joined to. */
export function readDelivery(listado: Uint8Array, tabCorp: Uint8Array): RecordedDelivery {
  return deliveryIn(rowsOf(CONTROL_FILES.listing, listado), rowsOf(CONTROL_FILES.correspondence, tabCorp));
}

export function deliveryIn(listing: readonly Row[], correspondence: readonly Row[]): RecordedDelivery {
  const [first] = listing;
  if (!first) throw malformed({ file: CONTROL_FILES.listing }, 'it lists nothing');
  const name = confined(first, pathIn(first, 0));
  if (name.includes('/') || first.fields[1] !== KINDS.folder) throw malformed(first, "it is not the work's own folder");

  const entries = new Map<DeliveredPath, RecordedEntry>();
  for (const row of listing) {
    const entry = entryOf(row, confined(row, pathIn(row, 0), name));
    if (entries.has(entry.path)) throw malformed(row, 'its path is listed twice');
    if (row !== first && entries.get(folderOf(entry.path))?.kind !== 'folder') {
      throw malformed(row, 'its folder is not listed before it');
    }
    entries.set(entry.path, entry);
  }

  const keptFromBeside: string[] = [];
  // The first row names the norm.
  for (const row of correspondence.slice(1)) {
    const delivered = pathIn(row, 0);
    if (row.fields.length !== 2) throw malformed(row, 'it is not a pair of paths');
    if (delivered.startsWith(`${name}/${BESIDE}`)) {
      keptFromBeside.push(destinationIn(row));
      continue;
    }
    const entry = entries.get(confined(row, delivered, name));
    if (!entry) throw malformed(row, `"${delivered}" is not in ${CONTROL_FILES.listing}`);
    if (entry.kind === 'file') entries.set(entry.path, withDestination(entry, row));
  }

  const lost = [...entries.values()].find((entry) => entry.kind === 'file' && !entry.removed && !entry.storedPath);
  if (lost) throw malformed({ file: CONTROL_FILES.correspondence }, `it does not say where "${lost.path}" is stored`);
  return { name, entries: [...entries.values()], keptFromBeside };
}

function entryOf(row: Row, path: DeliveredPath): RecordedEntry {
  const [, kind, size = '', modified = '', ...remarks] = row.fields;
  const removed = remarks.join() === REMOVED;
  if (kind !== KINDS.folder && kind !== KINDS.file) throw malformed(row, 'it is neither a folder nor a file');
  if (!/^\d{1,15}$/.test(size)) throw malformed(row, `"${size}" is not a size in bytes`);
  if (!INSTANT.test(modified) || Number.isNaN(Date.parse(modified))) {
    throw malformed(row, `"${modified}" is not a time in UTC`);
  }
  if (remarks.length > 0 && !removed) throw malformed(row, `it ends with "${remarks.join()}"`);
  return kind === KINDS.folder
    ? { kind: 'folder', path, modified, removed }
    : { kind: 'file', path, modified, size: Number(size), removed };
}

export function destinationIn(row: Row): string {
  const [, ...names] = namesOf(confined(row, pathIn(row, 1)));
  const destination = pathToBytes(names.join('/') as DeliveredPath).toString();
  if (!destination.startsWith(`${PAYLOAD}/`)) throw malformed(row, `"${destination}" is not in the package's payload`);
  return destination;
}

function withDestination(entry: RecordedEntry, row: Row): RecordedEntry {
  const destination = destinationIn(row);
  if (entry.removed) throw malformed(row, `"${entry.path}" is listed as removed`);
  if (entry.convertedPath !== undefined) throw malformed(row, `"${entry.path}" has more than two rows`);
  return entry.storedPath === undefined
    ? { ...entry, storedPath: destination }
    : { ...entry, convertedPath: destination };
}

/** The path, or with `top` the part of it below that folder. */
function confined(row: Row, path: DeliveredPath, top?: DeliveredPath): DeliveredPath {
  const names = path.split('/');
  const strays = names.some((name) => ['', '.', '..'].includes(name) || name.includes('%00'));
  if (!strays && top === undefined) return path;
  if (!strays && names[0] === top) return names.slice(1).join('/') as DeliveredPath;
  throw new BadInput(
    'unsafe-path',
    `Line ${row.line} of ${row.file} has the path "${abridged(path)}", which leaves its folder. Use another copy of the package.`,
  );
}
