import { childrenOf, withNamespace, type XmlElement } from '../xml/tree';
import { element } from '../xml/write';
import { type Contents, embed } from './contents';
import { RECORD_NAMESPACES } from './namespaces';
import type { EmbeddedRecord } from './work-metadata';

export const UNDETERMINED_RIGHTS: EmbeddedRecord = {
  mdType: 'METSRIGHTS',
  xml: element(
    'RightsDeclarationMD',
    { xmlns: RECORD_NAMESPACES.rts, RIGHTSCATEGORY: 'OTHER', OTHERCATEGORYTYPE: 'UNDETERMINED' },
    element('RightsDeclaration', {}, 'The rights in this work have not been determined.'),
  ),
  supplied: false,
};

export function readMetsRights(root: XmlElement): Contents {
  return { rights: [embed('METSRIGHTS', withNamespace(root, RECORD_NAMESPACES.rts))] };
}

/** Its rights are the work's. Its objects, events and agents are provenance. */
export function readPremis(root: XmlElement): Contents {
  const entities = root.name === 'premis' ? childrenOf(root) : [root];
  const isRights = ({ name }: XmlElement): boolean => name.startsWith('rights');
  const typeOf = ({ name }: XmlElement): string =>
    ['object', 'event', 'agent'].includes(name) ? `PREMIS:${name.toUpperCase()}` : 'PREMIS';
  return {
    rights: entities.filter(isRights).map((entity) => embed('PREMIS:RIGHTS', entity)),
    provenance: entities.filter((entity) => !isRights(entity)).map((entity) => embed(typeOf(entity), entity)),
  };
}
