import { attributeOf } from '../../xml/tree';
import { detached, type MetsElement } from '../read/parts';
import { referencesOf, sectionsOf } from '../read/sections';
import { IdRegister } from './id-register';
import type { Context, Rule } from './rule';

const ADMINISTRATIVE = ['amdSec', 'techMD', 'rightsMD', 'sourceMD', 'digiprovMD'];
const NEED_AN_ID = ['dmdSec', ...ADMINISTRATIVE, 'fileGrp', 'file', 'structMap'];
/** What each attribute may point to. */
const TARGETS = Object.entries({ DMDID: ['dmdSec'], ADMID: ADMINISTRATIVE, FILEID: ['file'] });

interface Reference {
  readonly attribute: string;
  readonly targets: readonly string[];
  readonly id: string;
  readonly line: number;
}

/** Every ID is unique, every reference finds an element of its kind, and every section is pointed to. */
export function referencesRule({ fault }: Context): Rule {
  const register = new IdRegister();
  const unreferenced = new Set<string>();
  const forward: Reference[] = [];

  function declare(element: MetsElement): void {
    const id = attributeOf(element, 'ID');
    if (id === undefined) {
      if (NEED_AN_ID.includes(element.name)) fault('mets-id-missing', `has a ${element.name} with no ID`, element);
    } else if (register.elementOf(id) !== undefined) {
      fault('mets-id-repeated', `uses the ID ${id} again`, element);
    } else {
      register.add(id, element.name);
      if (element.name === 'dmdSec' || element.name === 'amdSec') unreferenced.add(detached(id));
    }
  }

  function follow(reference: Reference): void {
    const { attribute, targets, id } = reference;
    const found = register.elementOf(id);
    if (found !== undefined && targets.includes(found)) unreferenced.delete(id);
    else
      fault(
        'mets-reference-broken',
        `has the ${attribute} ${id}, which is the ID of ${found ? `a ${found}` : 'nothing'}`,
        reference,
      );
  }

  return {
    see(part) {
      for (const element of [part, ...sectionsOf(part)]) {
        declare(element);
        for (const [attribute, targets] of TARGETS) {
          for (const id of referencesOf(element, attribute)) {
            const reference = { attribute, targets, id, line: element.line };
            if (register.elementOf(id) === undefined) forward.push({ ...reference, id: detached(id) });
            else follow(reference);
          }
        }
      }
    },
    end() {
      forward.forEach(follow);
      for (const id of unreferenced)
        fault('mets-section-unreferenced', `has the section ${id}, which nothing points to`);
    },
  };
}
