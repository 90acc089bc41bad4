import type { WorkMetadata } from '../records/work-metadata';

// Each starts with `_` or holds a UUID, which keeps it clear of the IDs inside supplied records.

export const CUSTODY_ID = '_custody';
export const RIGHTS_ID = '_rights';
/** Starts the ID of an `amdSec` with rights that only some files have. */
export const FILE_RIGHTS_ID = '_file-rights';
/** Starts the IDs that tell a depositor's provenance records from the events and agents that Legajo writes. */
export const PROVENANCE_ID = '_provenance';

export const descriptiveId = (index: number): string => `_description${index + 1}`;
export const supersededId = (index: number): string => `_superseded${index + 1}`;
export const fileRightsId = (index: number): string => `${FILE_RIGHTS_ID}${index + 1}`;
export const fileId = (uuid: string): string => `_${uuid}`;

/** The `amdSec` of a file, or of the package. */
export const administrativeId = (uuid: string): string => `amd-${uuid}`;

/** The value of `DMDID`: every file and map is described by all the records. */
export function descriptiveIds({ descriptive }: WorkMetadata): string {
  return [...descriptive.map((_, index) => descriptiveId(index)), CUSTODY_ID].join(' ');
}
