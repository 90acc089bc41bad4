import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import type { Problem } from '../problem';
import type { Defaults } from '../records/administrative';
import { custodyBy } from '../records/custody';
import { withDistinctIds } from '../records/distinct-ids';
import { UNDETERMINED_RIGHTS } from '../records/rights';
import type { EmbeddedRecord, WorkMetadata } from '../records/work-metadata';
import { withEarlierHoldings } from './marc-holdings';

export function titleOfPart({ title }: WorkMetadata, place: DeliveredPath): string {
  return `${title.replace(/[\s.]+$/, '')}. ${pathToText(place)}`;
}

/** A part takes from its parent the description, the custody and the rights that it did not bring itself. */
export function inherit(own: WorkMetadata, parent: WorkMetadata, { institution, depositor }: Defaults): WorkMetadata {
  const hasRecord = own.descriptive.some(({ supplied }) => supplied);
  const hasCustody = !isSame(own.custody, depositor.custody ?? custodyBy(institution));
  const hasRights = !isSame(own.rights[0], depositor.rights ?? UNDETERMINED_RIGHTS);
  return withDistinctIds({
    ...own,
    descriptive: [...own.descriptive, ...(hasRecord ? [] : parent.descriptive.filter(({ supplied }) => supplied))],
    custody: hasCustody ? own.custody : parent.custody,
    rights: hasRights ? own.rights : parent.rights,
  });
}

/** A later delivery's description replaces the title's. Holdings, rights and provenance that it does not bring stay. */
export function updated(earlier: WorkMetadata, later: WorkMetadata, depositor: Defaults['depositor']): WorkMetadata {
  const hasRights = !isSame(later.rights[0], depositor.rights ?? UNDETERMINED_RIGHTS);
  return withDistinctIds({
    ...later,
    descriptive: withEarlierHoldings(later.descriptive, earlier.descriptive),
    rights: hasRights ? later.rights : earlier.rights,
    source: later.source.length > 0 ? later.source : earlier.source,
    provenance: later.provenance.length > 0 ? later.provenance : earlier.provenance,
  });
}

/** It says that custody or rights were not supplied, and the parent supplies them. */
export function isMendedBy(parent: WorkMetadata, { code }: Problem, institution: string): boolean {
  if (code === 'default-custody') return !isSame(parent.custody, custodyBy(institution));
  return code === 'default-rights' && !isSame(parent.rights[0], UNDETERMINED_RIGHTS);
}

function isSame(one: EmbeddedRecord | undefined, other: EmbeddedRecord): boolean {
  return one?.xml.markup === other.xml.markup;
}
