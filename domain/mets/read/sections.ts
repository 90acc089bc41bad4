import type { EmbeddedRecord } from '../../records/work-metadata';
import { attributeOf, childOf, childrenOf, type XmlElement } from '../../xml/tree';
import { FILE_RIGHTS_ID, PROVENANCE_ID } from '../section-ids';
import { CUSTODY_NAMESPACE, NAMESPACES, SUPERSEDED, SUPPLIED } from '../vocabulary';
import { detached, type MetsElement } from './parts';

/** The sections of an `amdSec`, or the children of any other element. */
export function sectionsOf(parent: MetsElement, name?: string): MetsElement[] {
  return childrenOf(parent, name) as MetsElement[];
}

export function dataOf(section: MetsElement): MetsElement | undefined {
  return childOf(childOf(section, 'mdWrap'), 'xmlData') as MetsElement | undefined;
}

/** The top element of the record that a section embeds. */
export function topOf(section: MetsElement): XmlElement | undefined {
  return childrenOf(dataOf(section))[0];
}

export function isSupplied(section: MetsElement): boolean {
  return referencesOf(section, 'STATUS').includes(SUPPLIED);
}

export function isSuperseded(section: MetsElement): boolean {
  return referencesOf(section, 'STATUS').includes(SUPERSEDED);
}

export function isCustody(section: MetsElement): boolean {
  return topOf(section)?.namespace === CUSTODY_NAMESPACE;
}

export function isProvenanceRecord(section: MetsElement): boolean {
  return attributeOf(section, 'ID')?.startsWith(PROVENANCE_ID) ?? false;
}

export function holdsFileRights(amdSec: MetsElement): boolean {
  return attributeOf(amdSec, 'ID')?.startsWith(FILE_RIGHTS_ID) ?? false;
}

/** The PREMIS entities that Legajo wrote in an `amdSec`. A depositor's own PREMIS is a record, and is not among them. */
export function entitiesIn(amdSec: MetsElement, entity: 'object' | 'event' | 'agent'): XmlElement[] {
  return sectionsOf(amdSec, entity === 'object' ? 'techMD' : 'digiprovMD')
    .filter((section) => !isSupplied(section) && !isProvenanceRecord(section))
    .flatMap((section) => childrenOf(dataOf(section), entity))
    .filter(({ namespace }) => namespace === NAMESPACES.premis);
}

export function recordIn(section: MetsElement): EmbeddedRecord {
  const wrap = childOf(section, 'mdWrap');
  const otherMdType = detached(attributeOf(wrap, 'OTHERMDTYPE'));
  return {
    mdType: detached(attributeOf(wrap, 'MDTYPE') ?? 'OTHER'),
    ...(otherMdType === undefined ? {} : { otherMdType }),
    xml: { markup: detached(dataOf(section)?.markup?.trim() ?? '') },
    supplied: isSupplied(section),
  };
}

/** The IDs in an attribute such as `ADMID`. */
export function referencesOf(element: XmlElement, attribute: string): string[] {
  return attributeOf(element, attribute)?.match(/\S+/g) ?? [];
}
