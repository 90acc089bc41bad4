import { sizeOf } from '../../domain/batches';
import { BadInput } from '../../domain/failures';
import { hasMovedBy, VERSIONS_FOLDER } from '../../domain/package/versions';
import type { Archive } from '../archive/archive';
import type { AttachedStore } from '../archive/stores';
import { type Transfer, uncounted } from '../bytes/transfer';
import { copyIn, type CopyRecord, updateCopy } from '../catalogue/copies';
import type { Database } from '../catalogue/database';
import type { Store } from '../stores/store';
import { Carrier } from './carrier';
import { ChangeNote } from './change-note';
import { COMMIT_FILE, faultsAmong, isInBag, type PackageHistory, type Placement, placementsAt } from './placement';
import { fromStore, type Supply } from './supply';

export interface Change extends PackageHistory {
  /** Asked in this order, for the bytes that the store itself does not have sound. */
  readonly supplies: readonly Supply[];
}

export interface Advance extends Change {
  readonly to: number;
  /** Done in the transaction that records the copy's new version. `moved` counts the files that had a new place. */
  readonly also?: (db: Database, moved: { files: number; bytes: number }) => Promise<void>;
}

/**
 * Takes a store's copy to a later version. After any failure, calling it again finishes the work. It throws `BadInput`
 * with the code `no-good-copy` for bytes that no supply has, and `source-changed` for a staged file that is gone or
 * altered. The caller holds the package's lock.
 */
export async function advanceCopy(
  archive: Archive,
  target: AttachedStore,
  advance: Advance,
  transfer: Transfer = {},
): Promise<void> {
  const { record, to } = advance;
  const { store } = target;
  const copy = await requireCopy(archive, target, advance);
  if (copy.version >= to) return;

  const [before, after] = [placementsAt(advance, copy.version), placementsAt(advance, to)];
  const placeBefore = new Map(before.map(({ file, path }) => [file, path]));
  const moved = after.filter(({ file, path }) => placeBefore.get(file) !== path);
  const movedFiles = new Set(moved.map(({ file }) => file));
  const replaced = before.filter(({ file }) => movedFiles.has(file) || hasMovedBy(file, to));

  const note = await ChangeNote.of(store, record);
  const doubtful = after.filter(({ file, path }) => movedFiles.has(file) || note.has(path));
  const lacking = await faultsAmong(store, doubtful, uncounted(transfer));
  const supplies = [...fromOwnStore(store, advance, before, copy), ...advance.supplies];
  const carrier = new Carrier(archive, target, record, supplies, transfer);
  await carrier.requireRoomFor(lacking);

  await updateCopy(archive.catalogue.db, copy, { changingTo: to });
  await note.add(moved.filter((placement) => !isInBag(advance, placement)));
  await carrier.writeInBatches(lacking.filter((placement) => !isInBag(advance, placement)));
  await note.add([...moved, ...replaced]);
  await writeBag(
    carrier,
    lacking.filter((placement) => isInBag(advance, placement)),
    replaced,
  );
  transfer.signal?.throwIfAborted();
  await note.close(after);
  await archive.catalogue.transaction(async (db) => {
    await updateCopy(db, copy, { version: to, changingTo: null });
    await advance.also?.(db, { files: moved.length, bytes: sizeOf(moved) });
  });
}

/**
 * Puts a copy whose advance is unfinished back as it was. It needs only the files of the version that the copy holds.
 * It throws `BadInput` with the code `already-committed` if the store has the whole new version: `advanceCopy` then
 * finishes with no supply. The caller holds the package's lock.
 */
export async function undoAdvance(
  archive: Archive,
  target: AttachedStore,
  change: Change,
  transfer: Transfer = {},
): Promise<void> {
  const { record } = change;
  const { store } = target;
  const copy = await requireCopy(archive, target, change);
  if (copy.changingTo === null) return;

  const before = placementsAt(change, copy.version);
  const note = await ChangeNote.of(store, record);
  const commit = `${record.path}/${COMMIT_FILE}`;
  const doubtful = before.filter(({ path }) => path === commit || note.has(path));
  const lacking = await faultsAmong(store, doubtful, uncounted(transfer));
  if (lacking.some(({ path, kind }) => path === commit && kind === 'changed')) {
    throw new BadInput(
      'already-committed',
      `The store "${store.name}" has committed version ${copy.changingTo} of ${record.path}, so it was not undone.`,
    );
  }

  const supplies = [...fromOwnStore(store, change, before, copy), ...change.supplies];
  await new Carrier(archive, target, record, supplies, transfer).writeInBatches(lacking);
  transfer.signal?.throwIfAborted();
  await note.close(before);
  await updateCopy(archive.catalogue.db, copy, { changingTo: null });
}

/** Nothing is overwritten until all that overwrites is at hand, so that the bag is between versions only briefly. */
async function writeBag(
  carrier: Carrier,
  lacking: readonly Placement[],
  replaced: readonly Placement[],
): Promise<void> {
  const taken = new Set(replaced.map(({ path }) => path));
  const overwriting = lacking.filter(({ path }) => taken.has(path));
  const commit = lacking.find(({ file }) => file.path === COMMIT_FILE)?.path;
  await carrier.writeInBatches(lacking.filter(({ path }) => !taken.has(path)));
  await carrier.withAtHand(overwriting, async (files) => {
    await carrier.write(files.filter(({ path }) => path !== commit));
    await carrier.write(files.filter(({ path }) => path === commit));
  });
}

/** Bytes that the store has already, under any name, and wherever an unfinished change may have left them. */
function fromOwnStore(
  store: Store,
  { record }: PackageHistory,
  held: readonly Placement[],
  { version, changingTo }: CopyRecord,
): Supply[] {
  const byDigest = new Map(held.map(({ file, path }) => [file.sha256, path]));
  const settled = fromStore(store, ({ sha256 }) => byDigest.get(sha256));
  if (changingTo === null) return [settled];
  const shelves = Array.from(
    { length: changingTo - version },
    (_, at) => `${VERSIONS_FOLDER}/${record.id}/v${version + at}`,
  );
  return [settled, ...[record.path, ...shelves].map((folder) => fromStore(store, ({ path }) => `${folder}/${path}`))];
}

async function requireCopy(archive: Archive, target: AttachedStore, { record }: PackageHistory): Promise<CopyRecord> {
  const copy = await copyIn(archive.catalogue.db, { packageId: record.id, storeId: target.record.id });
  if (!copy) throw new Error(`The store "${target.record.name}" has no copy of ${record.path} to change.`);
  return copy;
}
