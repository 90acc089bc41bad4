import { attributeOf } from '../../xml/tree';
import { MAP_TYPES } from '../vocabulary';
import { WHOLE_WORK } from '../work-divisions';
import type { Context, ListedFile, Rule } from './rule';

const ON_A_PAGE = /^(master |reference image$|Alto ocr$)/;

/** Where the profile has a map of the work, it comes first, and leads to every page and to the PDF and the EPUB. */
export function workMapRule({ facts: { profile }, fault, ledger }: Context): Rule {
  const reached = new Set<ListedFile>();
  const labelled = new Set<ListedFile>();
  let maps = 0;
  let hasMap = false;
  let isInside = false;

  return {
    see(part) {
      if (part.name === 'structMap') {
        const type = attributeOf(part, 'TYPE');
        maps += 1;
        isInside = type === MAP_TYPES.work && profile.hasMapOfWork;
        hasMap ||= isInside;
        if (isInside && maps > 1) fault('mets-work-map', 'has a map of the work that is not its first map', part);
        if (isInside && attributeOf(part, 'LABEL') === undefined)
          fault('mets-work-map', 'has a map of the work with no LABEL', part);
        if (!isInside && type !== MAP_TYPES.package) {
          fault(
            'mets-work-map',
            `has a map of the TYPE "${type ?? ''}", which the ${profile.name} profile does not allow`,
            part,
          );
        }
      }
      if (isInside && part.parent?.name === 'structMap' && !attributeOf(part, 'DMDID'))
        fault('mets-work-map', 'has a map of the work whose top div has no DMDID', part);
      const file = isInside && part.name === 'fptr' && ledger.files.get(attributeOf(part, 'FILEID') ?? '');
      if (!file) return;
      reached.add(file);
      if (attributeOf(part.parent, 'LABEL') === file.use) labelled.add(file);
    },
    end() {
      if (!profile.hasMapOfWork) return;
      if (!hasMap) {
        fault('mets-work-map', `has no map of the work, of the TYPE ${MAP_TYPES.work}`);
        return;
      }
      for (const file of ledger.files.values()) {
        const { path, use } = file;
        if (ON_A_PAGE.test(use) && !reached.has(file))
          fault('mets-work-map', `has a map of the work that lacks ${path}`);
        if (WHOLE_WORK.some((whole) => whole === use) && !labelled.has(file)) {
          fault('mets-work-map', `has a map of the work with no div labelled "${use}" for ${path}`);
        }
      }
    },
  };
}
