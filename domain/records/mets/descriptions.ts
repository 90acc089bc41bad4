import { BadInput } from '../../failures';
import { attributeOf, childOf, childrenOf, descendantsOf, textOf, type XmlElement } from '../../xml/tree';
import { asTitle, type Contents } from '../contents';
import { readDublinCore } from '../dublin-core/xml';
import { readIso2709 } from '../marc/iso2709';
import { readMarcXml } from '../marc/marcxml';
import { readMods } from '../mods';
import { isOfType, type Section, structuralMapsOf } from './sections';

/** The work's own record in each schema, and its holdings. Those of its chapters, articles and files are left. */
export function descriptionsIn(mets: XmlElement, sections: readonly Section[]): Contents {
  const maps = structuralMapsOf(mets).sort((a, b) => Number(isOfType(b, 'logical')) - Number(isOfType(a, 'logical')));
  const trunks = maps.map(trunkOf);
  const isHere = (division: XmlElement): boolean => childOf(division, 'mptr') === undefined;
  // An issue's trunk starts at its serial, which is described in another METS or only in passing.
  const issueFirst = trunks.flat().sort((a, b) => Number(isOfType(b, 'issue')) - Number(isOfType(a, 'issue')));
  const ofWhole = [...issueFirst.filter(isHere), ...issueFirst].flatMap(sectionIdsOf);
  const pointers = [...maps, ...childrenOf(mets, 'fileSec')].flatMap((top) => descendantsOf(top));
  const pointedTo = new Set(pointers.flatMap(sectionIdsOf));

  const descriptive = sections.filter(({ use }) => use === 'descriptive');
  const isAlone = new Set(descriptive.map(({ id }) => id)).size === 1;
  const own = new Set([
    ...ofWhole.flatMap((wanted) => descriptive.filter(({ id }) => id === wanted)),
    ...descriptive.filter(({ id }) => isAlone || id === undefined || !pointedTo.has(id)),
  ]);
  const read = [...own].map(readSection);
  const found = read.flatMap(({ descriptions = [] }) => descriptions);
  const label = asTitle(attributeOf(mets, 'LABEL')) ?? labelOf(trunks[0] ?? []);
  return {
    descriptions: [...new Set(found.map(({ schema }) => schema))]
      .flatMap((wanted) => found.find(({ schema }) => schema === wanted) ?? [])
      .map((description) => ({ ...description, label })),
    holdings: read.flatMap(({ holdings = [] }) => holdings),
    warnings: read.flatMap(({ warnings = [] }) => warnings),
  };
}

/** The divisions from the top of a map down to where it branches: each of them is the whole work. */
function trunkOf(parent: XmlElement): XmlElement[] {
  const [only, ...others] = childrenOf(parent, 'div');
  if (!only || others.length > 0) return [];
  return isOfType(only, 'issue') ? [only] : [only, ...trunkOf(only)];
}

function sectionIdsOf(node: XmlElement): string[] {
  return (attributeOf(node, 'DMDID') ?? attributeOf(node, 'MDID'))?.match(/\S+/g) ?? [];
}

/** `newspaper → year → month → day` gives the newspaper and the day. */
function labelOf(trunk: readonly XmlElement[]): string | undefined {
  const [top] = trunk;
  if (!top || isOfType(top, 'directory')) return undefined;
  const day = trunk.find((division) => isOfType(division, 'day'));
  const label = asTitle(attributeOf(top, 'LABEL'));
  return label && asTitle([label, attributeOf(day, 'ORDERLABEL')].filter(Boolean).join(', '));
}

/** By what it holds: `MDTYPE` is often `OTHER`, or wrong. */
function readSection({ id, wrap, data }: Section): Contents {
  try {
    const encoded = attributeOf(wrap, 'MDTYPE') === 'MARC' ? childOf(wrap, 'binData') : undefined;
    if (encoded) return readIso2709(Buffer.from(textOf(encoded), 'base64'));
    if (!data) return {};
    for (const read of [readMods, readMarcXml, readDublinCore]) {
      const contents = read(data);
      if (contents.descriptions?.length || contents.holdings?.length) return contents;
    }
    return {};
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    return { warnings: [`Its section ${id ?? 'with no ID'} is not used. ${thrown.message}`] };
  }
}
