import { isLitter } from '../delivery/litter';
import { isObject, isStaged, liesBeside, type StagedFile, type WorkEntry } from '../ingest/entries';
import { splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, nameOf, namesOf } from '../naming/delivered-path';
import { NameRegister } from '../naming/name-register';
import { naturalOrder } from '../naming/natural-order';
import { newObjectId } from '../package/identifiers';
import type { Placement } from '../sip/placement';
import { FOLDER_OF_ROLE } from '../sip/roles';
import { isWithin } from './batch';
import type { NewBatch, Settlement } from './settle';

interface Bag {
  readonly id: string;
  readonly name: string;
  /** How many it has already. */
  readonly objects: number;
}

/** The files of a control folder that are in none of its batches. */
export function looseAmong(entries: readonly WorkEntry[], { known, fresh }: Settlement): StagedFile[] {
  const batches = [...known, ...fresh];
  return entries
    .filter(isStaged)
    .filter(({ path }) => !isLitter(path) && !liesBeside(path) && !batches.some((batch) => isWithin(batch, path)));
}

/** Every file of a batch is an object, in the batch's own folders. The loose ones are kept as they were received. */
export function placeBatches(
  bag: Bag,
  batches: readonly NewBatch[],
  loose: readonly StagedFile[],
): Map<DeliveredPath, Placement> {
  const register = new NameRegister(bag.name);
  const cleanPath = (base: string, path: DeliveredPath): string => {
    const folder = register.folder(base, namesOf(folderOf(path)));
    const { stem, extension } = splitName(nameOf(path));
    return `${folder}/${register.stem(stem, [{ folder, extension }])}${extension}`;
  };

  const placements = new Map<DeliveredPath, Placement>();
  for (const { place, folder, files } of batches) {
    for (const file of files.toSorted((one, other) => naturalOrder(one.path, other.path))) {
      const order = bag.objects + placements.size;
      const path = cleanPath(folder, file.path.slice(place.length + 1) as DeliveredPath);
      placements.set(file.path, { role: 'control', path, id: newObjectId(bag.id, order + 1), order, groupId: folder });
    }
  }
  for (const { path } of loose)
    placements.set(path, { role: 'metadata', path: cleanPath(`${FOLDER_OF_ROLE.metadata}/otros`, path) });
  return placements;
}

/**
 * A delivery's entries as the bag will list them. Another delivery may have joined the bag since they were placed, so
 * each batch's folder is settled again here.
 */
export function asListed(entries: readonly WorkEntry[], { known, fresh }: Settlement): WorkEntry[] {
  return entries.flatMap((entry): WorkEntry[] => {
    if (entry.kind === 'made' || liesBeside(entry.path) || known.some((batch) => isWithin(batch, entry.path)))
      return [];
    const batch = fresh.find((each) => isWithin(each, entry.path));
    if (!batch) return [entry];
    const path = (batch.listedAs + entry.path.slice(batch.place.length)) as DeliveredPath;
    if (!isStaged(entry) || !isObject(entry)) return [{ ...entry, path }];
    const stored = entry.placement.path.replace(/^[^/]+/, batch.folder);
    return [{ ...entry, path, placement: { ...entry.placement, path: stored, groupId: batch.folder } }];
  });
}
