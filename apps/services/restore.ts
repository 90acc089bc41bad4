import { randomUUID } from 'node:crypto';
import { sizeOf } from '../../domain/batches';
import { followMigrations, readDelivery } from '../../domain/control-files';
import { type Restoration, restorationOf } from '../../domain/delivery/restoration';
import { BadInput, Failure } from '../../domain/failures';
import { deliveryRestored, foundDamagedOnReading, type Restored } from '../../domain/keeping/dissemination';
import { type DeliveredPath, joinPath, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import { CONTROL_FILES } from '../../domain/package/layout';
import { partsIn } from '../../domain/parents/holdings';
import type { StoredPart } from '../../domain/parents/parent';
import { error, isError, type Problem, warning } from '../../domain/problem';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { type Flaw, PackageCopies } from '../../infra/archive/package-copies';
import { type Survey, surveyStores } from '../../infra/archive/stores';
import type { Transfer } from '../../infra/bytes/transfer';
import { filesOf, type VersionedFile } from '../../infra/catalogue/files';
import { findPackage } from '../../infra/catalogue/packages';
import { DraftFolder } from '../../infra/restore/draft-folder';
import { setTimes } from '../../infra/restore/set-times';
import type { Context } from './context';

export interface RestoreOrder {
  readonly reference: string;
  /** An absolute folder. */
  readonly to: DeliveredPath;
  readonly migrated: boolean;
  /** Is told what there is to write, and follows the writing. */
  track?(files: readonly { size: number }[]): Transfer;
}

export interface RestoreOutcome extends Restored {
  readonly id: string;
  readonly problems: readonly Problem[];
}

/** One package, and what it has to write. Paths start inside the folder that is restored. */
interface Piece extends Restoration {
  readonly id: string;
  readonly copies: PackageCopies;
  readonly fileAt: (path: string) => VersionedFile;
}

/**
 * Writes a delivery again from its package, and a parent's from its parts too. If a file has no sound copy, the rest is
 * left under a name that says so.
 */
export async function restoreDelivery({ archive, person }: Context, order: RestoreOrder): Promise<RestoreOutcome> {
  const { db } = archive.catalogue;
  const { id } = await findPackage(db, order.reference);
  const survey = await surveyStores(archive);
  const open = (reference: string, place = pathFromText('')): ReturnType<typeof openPiece> =>
    openPiece(archive, survey, { reference, place, migrated: order.migrated });
  const top = await open(id);

  const draft = await DraftFolder.in(order.to, top.name);
  try {
    const { pieces, problems } = await piecesOfParts(top.parts, open);
    const filled = [top, ...pieces].map((piece) => ({
      ...piece,
      wanted: piece.files.map((entry) => ({
        ...entry,
        file: piece.fileAt(entry.storedPath),
        destination: draft.pathOf(entry.path),
      })),
    }));
    const transfer = order.track?.(filled.flatMap(({ wanted }) => wanted.map(({ file }) => file)));
    const results = [];
    for (const { wanted, ...piece } of filled) {
      for (const { path } of piece.folders) await draft.makeFolder(path);
      const lacking = new Set(await piece.copies.fetch(wanted, transfer));
      for (const { path } of lacking)
        problems.push(error('no-good-copy', 'No online store has a sound copy of this file.', pathToText(path)));
      for (const flaw of piece.copies.flaws) problems.push(problemOfFlaw(flaw));
      results.push({ ...piece, files: wanted.filter((entry) => !lacking.has(entry)), lacking: lacking.size });
    }
    const written = results.flatMap(({ files }) => files);
    const name = (problems.some(isError) ? `${top.name}.incomplete` : top.name) as DeliveredPath;
    problems.push(
      ...(await restoreTimes(draft, { files: written, folders: results.flatMap(({ folders }) => folders) })),
    );
    await draft.publishAs(name);

    const restoredOf = (some: typeof written): Restored => ({
      path: pathToText(joinPath(order.to, name)),
      migrated: order.migrated,
      files: some.length,
      bytes: sizeOf(some.map(({ file }) => file)),
    });
    for (const { id: packageId, copies, files, lacking } of results) {
      const damage = copies.flaws
        .filter(({ kind }) => kind !== 'unreadable')
        .map(({ store, file, kind }) => foundDamagedOnReading(store, file, kind));
      await recordEvents(db, { key: randomUUID(), packageId, person }, [
        ...damage,
        deliveryRestored(restoredOf(files), lacking),
      ]);
    }
    return { id, ...restoredOf(written), problems };
  } finally {
    await draft.discard();
  }
}

async function openPiece(
  archive: Archive,
  survey: Survey,
  { reference, place, migrated }: { reference: string; place: DeliveredPath; migrated: boolean },
): Promise<Piece & { name: DeliveredPath; parts: StoredPart[] }> {
  const { db } = archive.catalogue;
  const record = await findPackage(db, reference);
  const copies = await PackageCopies.of(archive, record, survey);
  const contents = await filesOf(db, record.id, record.version);
  const fileAt = lookUpIn(contents);
  const read = (path: string): Promise<Buffer> => copies.read(fileAt(path));
  const [listing, correspondence] = [await read(CONTROL_FILES.listing), await read(CONTROL_FILES.correspondence)];
  const { name, entries } = await followMigrations(
    readDelivery(listing, correspondence),
    (path) => contents.some((file) => file.path === path),
    read,
  );
  const inPlace = entries.map((entry) => ({ ...entry, path: joinPath(place, entry.path) }));
  return { id: record.id, name, copies, fileAt, ...restorationOf(inPlace, migrated), parts: partsIn(correspondence) };
}

/** A part that cannot be read stops no other. Of several that were delivered in one place, the last is written. */
async function piecesOfParts(
  parts: readonly StoredPart[],
  open: (reference: string, place: DeliveredPath) => Promise<Piece>,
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
      pieces.push(await open(path, place));
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      problems.push(error('part-not-restored', thrown.message, pathToText(place)));
    }
  }
  return { pieces, problems };
}

function lookUpIn(files: readonly VersionedFile[]): (path: string) => VersionedFile {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return (path) => {
    const file = byPath.get(path);
    if (file) return file;
    throw new BadInput('file-not-catalogued', `The catalogue knows no file ${path} in this package.`);
  };
}

async function restoreTimes(draft: DraftFolder, { files, folders }: Restoration): Promise<Problem[]> {
  const refusal = await setTimes(
    [...files, ...folders].map(({ path, modified }) => ({ path: draft.pathOf(path), modified })),
  );
  return refusal === undefined
    ? []
    : [warning('times-not-set', `The times of last change could not be set: ${refusal}`)];
}

function problemOfFlaw({ store, file, kind }: Flaw): Problem {
  return warning(
    `copy-${kind}`,
    `This file is ${kind} in the store "${store}". Run "legajo fixity run" on the package.`,
    file.path,
  );
}
