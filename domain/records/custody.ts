import { CUSTODY_NAMESPACE } from '../mets/vocabulary';
import { withNamespace, type XmlElement } from '../xml/tree';
import { element } from '../xml/write';
import { embed } from './contents';
import type { EmbeddedRecord } from './work-metadata';

const TYPE = { mdType: 'OTHER', otherMdType: 'datos_custodia' } as const;

export function suppliedCustody(root: XmlElement): EmbeddedRecord {
  return { ...embed(TYPE.mdType, withNamespace(root, CUSTODY_NAMESPACE)), ...TYPE };
}

export function custodyBy(institution: string): EmbeddedRecord {
  const xml = element('datos_custodia', { xmlns: CUSTODY_NAMESPACE }, element('institucion', { valor: institution }));
  return { ...TYPE, xml, supplied: false };
}
