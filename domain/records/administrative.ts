import { type Problem, warning } from '../problem';
import { eachOnce, isAboutFiles } from './attribute';
import type { ReadRecord } from './choose';
import { custodyBy } from './custody';
import { UNDETERMINED_RIGHTS } from './rights';
import type { EmbeddedRecord, WorkMetadata } from './work-metadata';

export interface Defaults {
  readonly institution: string;
  readonly depositor: { readonly custody?: EmbeddedRecord; readonly rights?: EmbeddedRecord };
}

const NO_RIGHTS = warning(
  'default-rights',
  'No rights were supplied for the work as a whole, so they are recorded as undetermined. Deliver a METSRights or PREMIS rights file, or ' +
    "add one to the depositor's record.",
);

/** Custody and rights come from the work, else from beside it, else from its depositor, else from the repository. */
export function settleAdministrative(
  files: readonly ReadRecord[],
  { institution, depositor }: Defaults,
): { sections: Omit<WorkMetadata, 'title' | 'descriptive'>; problems: Problem[] } {
  const [keeper, ...rivals] = nearest(files.filter(({ custody }) => custody));
  const custody = keeper?.custody ?? depositor.custody;
  const ofTheWork = ({ rights = [] }: ReadRecord): EmbeddedRecord[] => rights.filter((each) => !isAboutFiles(each));
  const supplied = nearest(files.filter((file) => ofTheWork(file).length > 0)).flatMap(ofTheWork);
  const ofFiles = files.flatMap(({ rights = [] }) => rights.filter(isAboutFiles));
  const rights = supplied.length > 0 ? supplied : [depositor.rights ?? []].flat();

  const problems = rivals
    .filter((rival) => rival.kind === 'custody' && rival.custody?.xml.markup !== custody?.xml.markup)
    .map(({ name }) =>
      warning('custody-not-used', `It is kept, but custody is taken from ${keeper?.name ?? ''}.`, name),
    );
  if (!custody) problems.push(noCustody(institution));
  if (rights.length === 0) problems.push(NO_RIGHTS);
  return {
    sections: {
      custody: custody ?? custodyBy(institution),
      rights: eachOnce([...(rights.length > 0 ? rights : [UNDETERMINED_RIGHTS]), ...ofFiles]),
      source: eachOnce(files.flatMap(({ source = [] }) => source)),
      provenance: eachOnce(files.flatMap(({ provenance = [] }) => provenance)),
    },
    problems,
  };
}

function nearest(files: readonly ReadRecord[]): readonly ReadRecord[] {
  const own = files.filter(({ beside }) => !beside);
  return own.length > 0 ? own : files;
}

function noCustody(institution: string): Problem {
  return warning(
    'default-custody',
    `No custody record was supplied, so custody is recorded as "${institution}". Deliver a datos_custodia.xml, or ` +
      "add one to the depositor's record.",
  );
}
