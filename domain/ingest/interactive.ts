import { instantOf } from '../premis/supplied/inherited';
import type { Happening } from '../premis/occasion';
import { type Problem, warning } from '../problem';
import type { DescribedWork } from '../records/describe';
import type { StagedFile } from './entries';

const NO_ENVIRONMENT = warning(
  'no-environment',
  'Nothing says what runs this work. Put an environment.yaml in its folder, or add one later with "legajo metadata update".',
);
const NO_ARTIST = warning(
  'no-artist',
  'environment.yaml names no "artist" or "collective", so the work has no creation event.',
);

/** The artist's making of an interactive work, or a warning of what is missing to record it. */
export function creationOf(
  { metadata, creation }: Pick<DescribedWork, 'metadata' | 'creation'>,
  files: readonly StagedFile[],
): { happenings: Happening[]; problems: Problem[] } {
  if (!metadata) return { happenings: [], problems: [] };
  if (!creation) return { happenings: [], problems: [NO_ENVIRONMENT] };
  if (creation.artists.length === 0) return { happenings: [], problems: [NO_ARTIST] };

  const { artists, created } = creation;
  const lastChange = files
    .filter(({ placement }) => placement?.role === 'work')
    .reduce((latest, { modified }) => Math.max(latest, Date.parse(modified)), 0);
  const happening: Happening = {
    type: 'creation',
    agents: artists,
    reported: true,
    at: created === undefined ? new Date(lastChange).toISOString() : instantOf(created),
    outcome: 'success',
    detail: 'The work, made by its artist',
    note: `As environment.yaml reports it. ${created === undefined ? 'The time is the last change to the work’s files.' : `The date given is ${created}.`}`,
  };
  return { happenings: [happening], problems: [] };
}
