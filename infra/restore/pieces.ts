import { followMigrations, readDelivery, type RecordedEntry, withExecutables } from '../../domain/control-files';
import { type Discs, discsIn, isDiscTable } from '../../domain/discs/correspondence';
import { BadInput, Failure } from '../../domain/failures';
import { type DeliveredPath, joinPath, namesOf, pathToText } from '../../domain/naming/delivered-path';
import { CONTROL_FILES, isObjectPath } from '../../domain/package/layout';
import { partsIn } from '../../domain/parents/holdings';
import type { StoredPart } from '../../domain/parents/parent';
import { error, type Problem, warning } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { PackageCopies } from '../archive/package-copies';
import type { Survey } from '../archive/stores';
import { filesOf, type VersionedFile } from '../catalogue/files';
import { findPackage } from '../catalogue/packages';

/** One package, and the delivery that it remembers. */
export interface Piece {
  readonly id: string;
  readonly name: DeliveredPath;
  /** Their paths start inside the folder that is restored. */
  readonly entries: readonly RecordedEntry[];
  readonly parts: readonly StoredPart[];
  readonly discs: Discs;
  readonly copies: PackageCopies;
  readonly fileAt: (path: string) => VersionedFile;
}

export async function openPiece(archive: Archive, survey: Survey, reference: string): Promise<Piece> {
  const { db } = archive.catalogue;
  const record = await findPackage(db, reference);
  const copies = await PackageCopies.of(archive, record, survey);
  const contents = await filesOf(db, record.id, record.version);
  const fileAt = lookUpIn(contents);
  const read = (path: string): Promise<Buffer> => copies.read(fileAt(path));
  const [listing, correspondence] = [await read(CONTROL_FILES.listing), await read(CONTROL_FILES.correspondence)];
  const has = (path: string): boolean => contents.some((file) => file.path === path);
  const migrated = await followMigrations(readDelivery(listing, correspondence), has, read);
  const delivery = await withExecutables(migrated, has, read);
  const tables = new Map<string, Buffer>();
  for (const { path } of contents) if (isDiscTable(path)) tables.set(path, await read(path));
  const isParent = !contents.some(({ path }) => isObjectPath(path));
  return {
    ...delivery,
    id: record.id,
    copies,
    fileAt,
    parts: partsIn(correspondence),
    discs: discsIn(tables, delivery, { isParent }),
  };
}

/** A part that cannot be read stops no other. Of several that were delivered in one place, the last is written. */
export async function piecesOfParts(
  archive: Archive,
  survey: Survey,
  { parts }: Piece,
): Promise<{ pieces: Piece[]; problems: Problem[] }> {
  const latest = new Map(parts.map((part) => [part.place, part]));
  const [pieces, problems]: [Piece[], Problem[]] = [[], []];
  for (const part of parts) {
    const { place, path } = part;
    if (latest.get(place) !== part) {
      const message = `This folder was delivered more than once. The earlier ${path} is not written: restore it alone.`;
      problems.push(warning('part-superseded', message, pathToText(place)));
      continue;
    }
    try {
      pieces.push(movedTo(place, await openPiece(archive, survey, path)));
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      problems.push(error('part-not-restored', thrown.message, pathToText(place)));
    }
  }
  return { pieces, problems };
}

/** A part as its title sees it: its paths start in the title's folder, which stands at the top of each disc. */
function movedTo(place: DeliveredPath, piece: Piece): Piece {
  const discs = [...piece.discs].map(([shelf, times]) => {
    const moved = new Map([...times].map(([path, modified]) => [joinPath(place, path), modified]));
    return [namesOf(shelf)[0] ?? shelf, moved] as const;
  });
  const entries = piece.entries.map((entry) => ({ ...entry, path: joinPath(place, entry.path) }));
  return { ...piece, entries, discs: new Map(discs) };
}

/** What one of its discs had of a work, with the times that it had there. */
export function pieceOnDisc(piece: Piece, times: ReadonlyMap<DeliveredPath, string>): Piece {
  const entries = piece.entries.flatMap((entry) => {
    const modified = times.get(entry.path);
    return modified === undefined ? [] : [{ ...entry, modified }];
  });
  return { ...piece, entries };
}

function lookUpIn(files: readonly VersionedFile[]): (path: string) => VersionedFile {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return (path) => {
    const file = byPath.get(path);
    if (file) return file;
    throw new BadInput('file-not-catalogued', `The catalogue knows no file ${path} in this package.`);
  };
}
