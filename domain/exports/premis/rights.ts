import { v5 as uuidFrom } from 'uuid';
import { serialise } from '../../xml/serialise';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { identifier, unit, type Unit, valued } from './unit';

/** PREMIS's word for each category of METSRights that it has one for. */
const BASES = new Map([
  ['COPYRIGHTED', 'copyright'],
  ['PUBLIC DOMAIN', 'copyright'],
  ['LICENSED', 'license'],
]);

/** A statement for a rights record in another schema, such as METSRights. The record goes with it, whole. */
export function rightsOf(record: XmlElement, packageId: string): Unit {
  const xml = serialise(record);
  const category = attributeOf(record, 'RIGHTSCATEGORY') ?? 'OTHER';
  const basis = BASES.get(category.toUpperCase()) ?? 'other';
  const declarations = childrenOf(record, 'RightsDeclaration').map((node) => textOf(node).trim());
  const notes = (name: string): Unit[] => declarations.filter(Boolean).map((text) => valued(name, text));

  const statement = unit(
    'rightsStatement',
    identifier('rightsStatementIdentifier', 'UUID', uuidFrom(xml.markup, packageId)),
    valued('rightsBasis', basis),
    basis === 'license' && declarations.some(Boolean) ? unit('licenseInformation', notes('licenseNote')) : undefined,
    basis === 'copyright'
      ? unit(
          'copyrightInformation',
          valued('copyrightStatus', category.toLowerCase()),
          // METSRights does not say where, and PREMIS asks.
          valued('copyrightJurisdiction', 'unknown'),
          notes('copyrightNote'),
        )
      : undefined,
    basis === 'other'
      ? unit(
          'otherRightsInformation',
          valued('otherRightsBasis', (attributeOf(record, 'OTHERCATEGORYTYPE') ?? category).toLowerCase()),
          notes('otherRightsNote'),
        )
      : undefined,
    identifier('linkingObjectIdentifier', 'UUID', packageId),
  );
  return unit('rights', statement, { name: 'rightsExtension', parts: [], foreign: [xml] });
}
