import { attributeOf, childOf, childrenOf, outermost, textOf, withNamespace, type XmlElement } from '../../xml/tree';
import { element, type Xml } from '../../xml/write';
import { type Contents, embed } from '../contents';
import { RECORD_NAMESPACES } from '../namespaces';
import { type ControlField, type DataField, marcContents, type MarcRecord } from './record';

/** The records in or under these elements, each embedded as it is. */
export function readMarcXml(...tops: XmlElement[]): Contents {
  const records = tops.flatMap((top) => outermost(top, isMarcRecord));
  return marcContents(
    records.map((node) => [marcOf(node), embed('MARC', withNamespace(node, RECORD_NAMESPACES.marc))]),
  );
}

export function marcXml({ leader, fields }: MarcRecord): Xml {
  // The schema wants the control fields first.
  const ordered = fields.toSorted((a, b) => Number('subfields' in a) - Number('subfields' in b));
  return element('record', { xmlns: RECORD_NAMESPACES.marc }, element('leader', {}, leader), ordered.map(fieldXml));
}

/** As it stands, since its positions count. Empty if the record has none. */
export function controlFieldOf(record: XmlElement, tag: string): string {
  return textOf(childrenOf(record, 'controlfield').find((field) => attributeOf(field, 'tag') === tag));
}

function fieldXml(field: ControlField | DataField): Xml {
  if ('value' in field) return element('controlfield', { tag: field.tag }, field.value);
  const subfields = field.subfields.map(({ code, value }) => element('subfield', { code }, value));
  return element('datafield', { tag: field.tag, ind1: field.indicators[0], ind2: field.indicators[1] }, subfields);
}

// OAI-PMH and SRU wrap each record in a `record` of their own.
function isMarcRecord(node: XmlElement): boolean {
  return node.name === 'record' && ['leader', 'controlfield', 'datafield'].some((name) => childOf(node, name));
}

function marcOf(record: XmlElement): MarcRecord {
  const tagOf = (field: XmlElement): string => attributeOf(field, 'tag') ?? '';
  const controlFields = childrenOf(record, 'controlfield').map((field) => ({
    tag: tagOf(field),
    value: textOf(field),
  }));
  const dataFields = childrenOf(record, 'datafield').map((field) => ({
    tag: tagOf(field),
    indicators: `${attributeOf(field, 'ind1') ?? ' '}${attributeOf(field, 'ind2') ?? ' '}`,
    subfields: childrenOf(field, 'subfield').map((node) => ({
      code: attributeOf(node, 'code') ?? '',
      value: textOf(node),
    })),
  }));
  return { leader: textOf(childOf(record, 'leader')), fields: [...controlFields, ...dataFields] };
}
