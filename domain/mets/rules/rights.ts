import { attributeOf } from '../../xml/tree';
import { detached } from '../read/parts';
import { referencesOf, sectionsOf } from '../read/sections';
import type { Context, Rule } from './rule';

/** Rights stand in sections of their own, which the groups of files name, and not each file. */
export function rightsRule({ fault, ledger: { rights } }: Context): Rule {
  return {
    see(part) {
      if (part.name === 'amdSec' && sectionsOf(part, 'rightsMD').length > 0) {
        rights.add(detached(attributeOf(part, 'ID') ?? ''));
        if (sectionsOf(part).some(({ name }) => name !== 'rightsMD'))
          fault('mets-rights', 'has rights in an amdSec that is not theirs alone', part);
      }
      if (part.name !== 'fileGrp' && part.name !== 'file') return;
      const namesRights = referencesOf(part, 'ADMID').some((id) => rights.has(id));
      if (part.name === 'fileGrp' && !namesRights)
        fault('mets-rights', 'has a fileGrp whose ADMID names no rights', part);
      if (part.name === 'file' && namesRights)
        fault('mets-rights', 'has a file that names rights, which is for its fileGrp to do', part);
    },
    end() {
      if (rights.size === 0) fault('mets-rights', 'states no rights');
    },
  };
}
