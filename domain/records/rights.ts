import { withNamespace, type XmlElement } from '../xml/tree';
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
