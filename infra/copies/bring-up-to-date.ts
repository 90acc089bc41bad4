import { sizeOf } from '../../domain/batches';
import { BadInput, codeOf } from '../../domain/failures';
import { type Arrival, copyArrived } from '../../domain/keeping/replication';
import type { Archive } from '../archive/archive';
import { type Circumstances, recordEvents } from '../archive/events';
import { type Flaw, PackageCopies } from '../archive/package-copies';
import type { AttachedStore, Survey } from '../archive/stores';
import type { Transfer } from '../bytes/transfer';
import { addCopies, copyIn, type CopyRecord, updateCopy } from '../catalogue/copies';
import type { Database } from '../catalogue/database';
import { filesOf } from '../catalogue/files';
import { findPackage } from '../catalogue/packages';
import { isBeingRevised, isUnread } from '../catalogue/replication';
import { advanceCopy, type Change, undoAdvance } from './advance-copy';
import { NO_GOOD_COPY } from './carrier';
import { versionFoundIn, writeFirstCopy } from './first-copy';
import { faultsAmong, placementsAt } from './placement';
import { fromCopies, type Supply } from './supply';

export interface CatchUp {
  readonly packageId: string;
  /** Of the `replication` event, which is logged with the copy. */
  readonly circumstances: Circumstances;
  readonly survey?: Survey;
  /** Told of each file that a store could not give, or that was found wrong, whether or not the work then fails. */
  readonly onFlaw?: (flaw: Flaw) => void;
  /** Done in the transaction that records the copy. */
  readonly also?: (db: Database, arrival: Arrival) => Promise<void>;
}

/**
 * Gives a store the catalogue's version of a package, with the files of every earlier one, whatever it held before.
 * A change to a version that the catalogue does not have is left to the run that is writing it, or undone if there is
 * no such run. The caller holds the package's lock.
 */
export async function bringUpToDate(
  archive: Archive,
  target: AttachedStore,
  order: CatchUp,
  transfer: Transfer = {},
): Promise<void> {
  const { db } = archive.catalogue;
  const record = await findPackage(db, order.packageId);
  const copy = await copyIn(db, { packageId: record.id, storeId: target.record.id });
  const isUnregistered = (copy?.changingTo ?? 0) > record.version;
  const known = copy && !isUnread(copy, record) ? copy : undefined;
  if (isUnregistered ? await isBeingRevised(db, record.id) : (known?.version ?? 0) >= record.version) return;

  const files = await filesOf(db, record.id, 'all');
  const change = { record, files, supplies: [fromOtherStores(archive, record, order)] };
  const job = { archive, target, order, change, version: record.version, transfer };
  if (isUnregistered) await undoAdvance(archive, target, change, transfer);
  const held = known ?? (await adoptOrWrite(job, copy?.version));
  if (held.version < record.version) await advance(job, held);
}

interface Job {
  readonly archive: Archive;
  readonly target: AttachedStore;
  readonly order: CatchUp;
  readonly change: Change;
  readonly version: number;
  readonly transfer: Transfer;
}

/** A copy that is found with damage is recorded as damaged, for a fixity campaign to repair. */
async function adoptOrWrite(job: Job, recorded?: number): Promise<CopyRecord> {
  const { archive, target, order, change, transfer } = job;
  const found = recorded ?? (await versionFoundIn(target.store, change));
  const version = found ?? job.version;
  const placements = placementsAt(change, version);
  if (found === undefined) await writeFirstCopy(archive, target, change, version, transfer);
  const faults = found === undefined ? [] : await faultsAmong(target.store, placements, transfer);
  // The advance that follows gets the files that later versions replace from wherever they are sound.
  const damage = faults.filter(({ file }) => file.until === undefined || file.until < version);
  for (const { file, kind } of damage) order.onFlaw?.({ store: target.record.name, file, kind });

  const key = { packageId: change.record.id, storeId: target.record.id };
  const copy = { ...key, version, changingTo: null, verifiedAt: new Date(), damaged: damage.length > 0 };
  await archive.catalogue.transaction(async (db) => {
    await (recorded === undefined ? addCopies(db, [copy]) : updateCopy(db, key, copy));
    if (version < job.version || copy.damaged) return;
    const how = found === undefined ? 'copied' : 'adopted';
    await logArrival(db, job, { how, version, files: placements.length, bytes: sizeOf(placements) });
  });
  return copy;
}

async function advance(job: Job, copy: CopyRecord): Promise<void> {
  const { archive, target, change, version, transfer } = job;
  const also = (db: Database, moved: { files: number; bytes: number }): Promise<void> =>
    logArrival(db, job, { how: 'advanced', from: copy.version, version, ...moved });
  try {
    await advanceCopy(archive, target, { ...change, to: version, also }, transfer);
  } catch (thrown) {
    // An older bag that is whole is worth more than half of a new one. What an earlier try wrote stays, since this
    // store may now be the only one to have it.
    if (copy.changingTo === null && [NO_GOOD_COPY, 'no-copy-online'].includes(codeOf(thrown) ?? '')) {
      await undoAdvance(archive, target, change, transfer).catch((failure: unknown) => {
        if (!(failure instanceof BadInput)) throw failure;
      });
    }
    throw thrown;
  }
}

async function logArrival(db: Database, { target, order, change }: Job, arrival: Arrival): Promise<void> {
  const circumstances = { ...order.circumstances, packageId: change.record.id };
  await recordEvents(db, circumstances, [copyArrived(target.record.name, arrival)]);
  await order.also?.(db, arrival);
}

/** The stores are looked for only once bytes are needed: a copy can be adopted with no other online. */
function fromOtherStores(archive: Archive, record: Change['record'], { survey, onFlaw }: CatchUp): Supply {
  return async (files, scratch, transfer) => {
    const copies = await PackageCopies.of(archive, record, survey);
    const found = await fromCopies(copies)(files, scratch, transfer);
    for (const flaw of copies.flaws) onFlaw?.(flaw);
    return found;
  };
}
