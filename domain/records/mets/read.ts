import { attributeOf, childOf, childrenOf, type XmlElement } from '../../xml/tree';
import { type Contents, embed } from '../contents';
import { suppliedCustody } from '../custody';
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
  // Other technical metadata is measured again from the files themselves.
  const provenance = used('technical', 'provenance').filter(
    (section) => section.use === 'provenance' || isPremis(section),
  );
  return {
    ...descriptionsIn(mets, sections),
    custody: custody && suppliedCustody(custody),
    rights: used('rights').flatMap(recordOf),
    source: used('source').flatMap(recordOf),
    provenance: provenance.flatMap(recordOf),
    mets: { layout: layoutOf(mets), hasTechnicalMetadata: used('technical').length > 0 },
  };
}

function isPremis({ data }: Section): boolean {
  return childrenOf(data).some(({ namespace }) => namespace.includes('premis'));
}

function recordOf({ wrap, data }: Section): EmbeddedRecord[] {
  const elements = childrenOf(data).filter(({ name }) => name !== 'datos_custodia');
  if (elements.length === 0) return [];
  const type = attributeOf(wrap, 'MDTYPE') ?? 'OTHER';
  if (TYPES.has(type)) return [embed(type, ...elements)];
  const otherMdType = attributeOf(wrap, 'OTHERMDTYPE') ?? (type === 'OTHER' ? elements[0]?.name : type);
  return [{ ...embed('OTHER', ...elements), otherMdType }];
}
