import { pathToText } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import type { WorkMetadata } from '../records/work-metadata';
import { succession } from '../revision/succession';
import { counted } from '../wording';
import type { StoredPart } from './parent';

/** What a later delivery does to a title's map and to its records. */
export function titleChanged(parts: readonly StoredPart[], earlier: WorkMetadata, later: WorkMetadata): Happening[] {
  const [first] = parts;
  const { changes } = succession({ metadata: earlier, superseded: { descriptive: [], rights: [] } }, later);
  const ofRecords = changes.map(({ part, from, to }): Happening => ({
    type: from === to ? 'METADATA_MODIFICATION' : 'METADATA_TRANSFORMATION',
    about: part,
    outcome: 'success',
    detail: `The ${part} record of a later delivery`,
  }));
  if (!first) return ofRecords;
  const note = `${counted(parts.length, 'part')}, from ${pathToText(first.place)} on`;
  return [{ type: 'STRUCTMAP_MODIFICATION', outcome: 'success', detail: 'New parts in the map', note }, ...ofRecords];
}
