import { objectsPathOf, PAYLOAD } from '../../package/layout';
import { attributeOf } from '../../xml/tree';
import { detached, type MetsElement } from '../read/parts';
import { MAP_TYPES, TOP_DIRECTORY_LABEL } from '../vocabulary';
import type { Context, ListedFile, Rule } from './rule';

/** The package map mirrors `objetos/`. */
export function packageMapRule({ facts: { profile }, fault, ledger, name, objects }: Context): Rule {
  const wrong = (text: string, at?: MetsElement): void => fault('mets-package-map', `has a package map ${text}`, at);
  const top = objectsPathOf(name).slice(PAYLOAD.length + 1);
  const pathOf = (division: MetsElement): string => pathBelow(top, division);
  const folders = new Set(['', ...[...objects.values()].flatMap(foldersAbove)]);
  const shown = new Set<string>();
  const mapped = new Set<ListedFile>();
  let maps = 0;
  let isInside = false;
  /** The last item, until its pointer has come. */
  let item: MetsElement | undefined;

  function endItem(): void {
    if (item) wrong(`whose item ${pathOf(item)} points to no file`, item);
    item = undefined;
  }

  function seeDivision(division: MetsElement): void {
    const [type, path] = [attributeOf(division, 'TYPE'), pathOf(division)];
    if (attributeOf(division, 'ID') === undefined) wrong(`with no ID on ${path}`, division);
    if (type === 'Item') item = division;
    else if (type !== 'Directory') wrong(`in which ${path} is neither a Directory nor an Item`, division);
    else if (!folders.has(path)) wrong(`with the directory ${path}, which the package lacks`, division);
    else if (shown.has(path)) wrong(`that shows the directory ${path} twice`, division);
    else shown.add(detached(path));
    if (division.parent?.name === 'div') return;

    const label = `${TOP_DIRECTORY_LABEL}${name}/${objectsPathOf(name)}`;
    if (attributeOf(division, 'LABEL') !== label) wrong(`whose top div is not labelled "${label}"`, division);
    if (!attributeOf(division, 'DMDID')) wrong('whose top div has no DMDID', division);
  }

  function seePointer(pointer: MetsElement): void {
    const owner = item;
    item = undefined;
    if (!owner || pointer.parent !== owner) {
      wrong('with an fptr that is not the only one of an item', pointer);
      return;
    }
    const file = ledger.files.get(attributeOf(pointer, 'FILEID') ?? '');
    if (!file) return;
    if (pathOf(owner) !== file.path) wrong(`that shows ${file.path} as ${pathOf(owner)}`, owner);
    if (attributeOf(owner, 'ORDER') !== file.sequence)
      wrong(`in which the ORDER of ${file.path} is not its SEQ`, owner);
    if (mapped.has(file)) wrong(`that shows ${file.path} twice`, owner);
    mapped.add(file);
  }

  return {
    see(part) {
      if (part.name === 'fptr' && isInside) {
        seePointer(part);
        return;
      }
      endItem();
      if (part.name === 'div' && isInside) seeDivision(part);
      if (part.name !== 'structMap') return;
      isInside = attributeOf(part, 'TYPE') === MAP_TYPES.package;
      if (!isInside) return;
      maps += 1;
      if (attributeOf(part, 'LABEL') !== profile.packageMapLabel)
        wrong(`that is not labelled ${profile.packageMapLabel}`, part);
    },
    end() {
      endItem();
      if (maps !== 1) {
        fault('mets-package-map', `has ${maps} maps of the TYPE ${MAP_TYPES.package}, where it needs one`);
        return;
      }
      for (const file of ledger.files.values()) if (!mapped.has(file)) wrong(`that lacks ${file.path}`);
    },
  };
}

/** From `data/` on, as the labels spell it. */
function pathBelow(top: string, division: MetsElement): string {
  if (division.parent?.name !== 'div') return top;
  const above = pathBelow(top, division.parent);
  return `${above}${above === '' ? '' : '/'}${attributeOf(division, 'LABEL') ?? ''}`;
}

function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
