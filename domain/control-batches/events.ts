import { pathToText } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import { versionMade } from '../revision/events';
import { counted } from '../wording';
import type { NewBatch } from './settle';

/** What a later delivery does to the bag. `loose` counts its new files that are in no batch. */
export function batchesAdded(version: number, batches: readonly NewBatch[], loose: number): Happening[] {
  const folders = batches.map(({ folder }) => folder);
  const summary = [...folders, ...(loose > 0 ? [`${counted(loose, 'file')} outside the batches`] : [])].join(', ');
  const changes: Happening[] = [
    { type: 'METADATA_CREATION', outcome: 'success', detail: 'A record for each new batch', note: folders.join(', ') },
    { type: 'STRUCTMAP_MODIFICATION', outcome: 'success', detail: 'New batches in the map', note: folders.join(', ') },
  ];
  const renames = batches
    .filter(({ place, listedAs }) => place !== listedAs)
    .map(({ place, listedAs }): Happening => ({
      type: 'filename change',
      about: place,
      outcome: 'success',
      detail: 'A batch was delivered under the name of an earlier one',
      note: `${pathToText(place)} is listed and restored as ${pathToText(listedAs)}`,
    }));
  return [...(batches.length > 0 ? changes : []), ...renames, versionMade(version, `Added ${summary}.`)];
}
