import { DECLARATION } from '../../domain/bagit/layout';
import { BadInput } from '../../domain/failures';
import type { Archive } from '../archive/archive';
import type { AttachedStore } from '../archive/stores';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { Store } from '../stores/store';
import type { Change } from './advance-copy';
import { Carrier } from './carrier';
import { COMMIT_FILE, faultsAmong, isInBag, type PackageHistory, placementsAt } from './placement';

/** Each differs in every version. The second serves when the first is damaged. */
const TELLING_FILES = [COMMIT_FILE, 'manifest-sha256.txt'];

/** Which version lies in a store, going by the store alone. Nothing, if the package is not there. */
export async function versionFoundIn(store: Store, { record, files }: PackageHistory): Promise<number | undefined> {
  const level = await store.listLevel(record.path);
  if (!level.files.some(({ path }) => path === `${record.path}/${DECLARATION}`)) return undefined;
  for (const name of TELLING_FILES) {
    const candidates = files
      .filter(({ path }) => path === name)
      .map((file) => ({ file, path: `${record.path}/${name}`, size: file.size }));
    const faults = await faultsAmong(store, candidates, {});
    const found = candidates.find(({ file }) => !faults.some((fault) => fault.file === file));
    if (found) return found.file.since;
  }
  throw new BadInput(
    'package-exists',
    `The store "${store.name}" holds something at ${record.path} that is no known version of the package. Nothing was changed. Look at it, and move it out of the store.`,
  );
}

/** Earlier versions' files go first, so that a bag which has appeared has its whole history with it. */
export async function writeFirstCopy(
  archive: Archive,
  target: AttachedStore,
  change: Change,
  version: number,
  transfer: Transfer,
): Promise<void> {
  const placements = placementsAt(change, version);
  const earlier = placements.filter((placement) => !isInBag(change, placement));
  const bag = placements
    .filter((placement) => isInBag(change, placement))
    .map((placement) => ({ ...placement, path: placement.file.path }));
  const lacking = await faultsAmong(target.store, earlier, uncounted(transfer));
  const carrier = new Carrier(archive, target, change.record, change.supplies, transfer);
  // The bag's own room is checked as it is put, since only the store knows what an earlier try left of it.
  await carrier.requireRoomFor(lacking);
  await carrier.writeInBatches(lacking);
  await carrier.withAtHand(bag, (files) => target.store.putPackage(change.record.path, files, transfer));
}
