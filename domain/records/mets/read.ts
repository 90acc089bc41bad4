import { groupBy } from '../../mets/grouping';
import { attributeOf, childOf, childrenOf, type XmlElement } from '../../xml/tree';
import { type Contents, embed, type Origin } from '../contents';
import { suppliedCustody } from '../custody';
import { isPremis, isPremisRights, premisRecords } from '../premis';
import type { EmbeddedRecord } from '../work-metadata';
import { descriptionsIn } from './descriptions';
import { layoutOf } from './layout';
import { type Section, sectionsOf } from './sections';

/** What METS 1.11 allows in `MDTYPE`, besides `OTHER`. */
const TYPES = new Set([
  ...'MARC MODS EAD DC NISOIMG LC-AV VRA TEIHDR DDI FGDC LOM TEXTMD METSRIGHTS EAC-CPF LIDO'.split(' '),
  ...['PREMIS', 'PREMIS:OBJECT', 'PREMIS:AGENT', 'PREMIS:RIGHTS', 'PREMIS:EVENT', 'ISO 19115:2003 NAP'],
]);

export function readMets(mets: XmlElement): Contents {
  const sections = sectionsOf(mets);
  const used = (...uses: Section['use'][]): Section[] => sections.filter(({ use }) => uses.includes(use));
  const custody = sections.map(({ data }) => childOf(data, 'datos_custodia')).find(Boolean);
  const layout = layoutOf(mets);
  const pointers = groupBy(
    layout.files.flatMap((file) => (file.sectionIds ?? []).map((id) => ({ id, file }))),
    ({ id }): string | undefined => id,
  );
  const origins = new Map<EmbeddedRecord, Origin>();
  const rights: EmbeddedRecord[] = [];
  const provenance: EmbeddedRecord[] = [];
  for (const section of used('descriptive', 'rights', 'technical', 'provenance')) {
    const namedBy = [section.id, section.parentId].flatMap((id) => pointers.get(id) ?? []).map(({ file }) => file);
    for (const [record, origin] of administrativeRecordsOf(section)) {
      origins.set(record, { ...origin, namedBy });
      const isRights = record.mdType.startsWith('PREMIS:') ? isPremisRights(record) : section.use === 'rights';
      (isRights ? rights : provenance).push(record);
    }
  }
  return {
    ...descriptionsIn(mets, sections),
    custody: custody && suppliedCustody(custody),
    rights,
    source: used('source')
      .flatMap(administrativeRecordsOf)
      .map(([record]) => record),
    provenance,
    origins,
    mets: { layout, hasTechnicalMetadata: used('technical').length > 0 },
  };
}

/** Of a `techMD` that `readMets` would pass over. In a library's METS these are much of the file. */
export function isUnusedInMets(element: XmlElement, above: readonly XmlElement[]): boolean {
  if (element.name !== 'xmlData' || above.length !== 4 || above[2]?.name !== 'techMD') return false;
  return !childrenOf(element).some((record) => isSomePremis(record) || record.name === 'datos_custodia');
}

/** Technical metadata is measured again from the files themselves, unless it is PREMIS, of whatever version. */
function isSomePremis({ namespace }: XmlElement): boolean {
  return namespace.includes('premis');
}

function administrativeRecordsOf(section: Section): [EmbeddedRecord, Origin][] {
  const elements = childrenOf(section.data);
  if (section.use === 'descriptive') return elements.filter(isPremis).flatMap(premisRecords);
  if (elements.some(isPremis)) return elements.flatMap(premisRecords);
  if (section.use === 'technical' && !elements.some(isSomePremis)) return [];
  return recordOf(section).map((record) => [record, {}]);
}

function recordOf({ wrap, data }: Section): EmbeddedRecord[] {
  const elements = childrenOf(data).filter(({ name }) => name !== 'datos_custodia');
  if (elements.length === 0) return [];
  const type = attributeOf(wrap, 'MDTYPE') ?? 'OTHER';
  if (TYPES.has(type)) return [embed(type, ...elements)];
  const otherMdType = attributeOf(wrap, 'OTHERMDTYPE') ?? (type === 'OTHER' ? elements[0]?.name : type);
  return [{ ...embed('OTHER', ...elements), otherMdType }];
}
