import { EXTENSION_NAMESPACE, NAMESPACES } from '../../mets/vocabulary';
import { serialise } from '../../xml/serialise';
import { attributeOf, childrenOf, type XmlAttribute, type XmlElement } from '../../xml/tree';
import { type Attributes, type Content, element, optional, type Xml } from '../../xml/write';
import { environmentOf } from './environment';

export const PREMIS_2 = 'info:lc/xmlns/premis-v2';

const RENAMED = new Map([
  ['relatedObjectIdentification', 'relatedObjectIdentifier'],
  ['relatedEventIdentification', 'relatedEventIdentifier'],
  ['licenseIdentifier', 'licenseDocumentationIdentifier'],
  ['licenseIdentifierType', 'licenseDocumentationIdentifierType'],
  ['licenseIdentifierValue', 'licenseDocumentationIdentifierValue'],
  ['linkingIntellectualEntityIdentifier', 'relatedObjectIdentifier'],
  ['linkingIntellectualEntityIdentifierType', 'relatedObjectIdentifierType'],
  ['linkingIntellectualEntityIdentifierValue', 'relatedObjectIdentifierValue'],
]);

/** What stands before the extension that takes an entity's spare attributes, and what that extension stands in. */
const SPARE_PLACES = new Map([
  ['object', { after: /^(objectIdentifier|preservationLevel)$/, within: 'significantProperties' }],
  ['event', { after: /^event(Identifier|Type|DateTime|Detail)$/, within: 'eventDetailInformation' }],
  ['agent', { after: /^agent(Identifier|Name|Type|Note)$/, within: undefined }],
  ['rights', { after: /./, within: undefined }],
]);

const LAST_IN_AN_OBJECT = /^linking(Event|RightsStatement)Identifier$/;
const OURS = { 'xmlns:legajo': EXTENSION_NAMESPACE };
const DECLARATIONS = { 'xmlns:premis': NAMESPACES.premis, 'xmlns:xsi': NAMESPACES.xsi };

/** An entity of PREMIS 2.0 to 2.3 as PREMIS 3 says it, with the objects that its environments have become. */
export function inVersion3(entity: XmlElement): { xml: Xml; environments: Xml[] } {
  const conversion = new Conversion();
  const xml = conversion.entity(entity);
  const environments = conversion.environments.map((parts) =>
    element('premis:object', { ...DECLARATIONS, 'xsi:type': 'premis:intellectualEntity' }, parts),
  );
  return { xml, environments };
}

class Conversion {
  readonly environments: Content[] = [];
  /** Attributes that PREMIS 3 has no place for, such as an XLink title. */
  private readonly spare: Xml[] = [];

  entity(top: XmlElement): Xml {
    const attributes = { ...DECLARATIONS, ...this.attributesOf(top) };
    const nodes = top.name === 'object' ? inOrderOfVersion3(top) : top.content;
    const content: Content[] = nodes.map((node) => this.child(node, top));
    const place = SPARE_PLACES.get(top.name);
    if (place && this.spare.length > 0) {
      const owner = place.within?.replace('Information', '') ?? top.name;
      const extension = optional(`premis:${owner}Extension`, this.spare);
      const at = nodes.findLastIndex((node) => typeof node !== 'string' && place.after.test(node.name));
      content.splice(at + 1, 0, place.within ? optional(`premis:${place.within}`, extension) : extension);
    }
    return element(`premis:${RENAMED.get(top.name) ?? top.name}`, attributes, content);
  }

  private child(node: XmlElement | string, parent: XmlElement): Content {
    if (typeof node === 'string') return node;
    if (node.namespace !== PREMIS_2 || isExtension(parent)) return serialise(node);
    switch (node.name) {
      case 'mdSec':
        return optional(`premis:${extensionIn(parent)}`, serialise(node));
      case 'eventDetail':
        return optional('premis:eventDetailInformation', this.unit(node));
      case 'linkingIntellectualEntityIdentifier':
        return optional(
          'premis:relationship',
          optional('premis:relationshipType', 'structural'),
          optional('premis:relationshipSubType', categoryOf(parent) === 'representation' ? 'represents' : 'is part of'),
          this.unit(node),
        );
      case 'environment': {
        const { relationship, objects } = environmentOf(node, (part, name) => this.unit(part, name));
        this.environments.push(...objects);
        return relationship;
      }
      default:
        return this.unit(node);
    }
  }

  private unit(node: XmlElement, name = RENAMED.get(node.name) ?? node.name): Xml {
    const content = node.content.map((child) => this.child(child, node));
    // An extension could be empty in PREMIS 2, and may be all that its container has.
    const filler = isExtension(node) && childrenOf(node).length === 0 && element('legajo:empty', OURS);
    return element(`premis:${name}`, this.attributesOf(node), content, filler);
  }

  private attributesOf(node: XmlElement): Attributes {
    const attributes: Record<string, string> = {};
    for (const attribute of node.attributes) {
      const { namespace, name, value } = attribute;
      if (namespace === '') attributes[name] = name === 'version' ? '3.0' : value;
      else if (namespace === NAMESPACES.xsi && name === 'type') attributes['xsi:type'] = `premis:${categoryOf(node)}`;
      else if (namespace === NAMESPACES.xlink && name === 'href') attributes.simpleLink = value;
      else if (namespace !== NAMESPACES.xsi || name !== 'schemaLocation') this.spare.push(spareXml(node, attribute));
    }
    return attributes;
  }
}

export function categoryOf(object: XmlElement): string {
  return attributeOf(object, 'type')?.replace(/^.*:/, '').trim() ?? '';
}

/** Environments and links to intellectual entities become relationships, so they move to where those stand. */
function inOrderOfVersion3(object: XmlElement): XmlElement['content'] {
  const rankOf = (node: XmlElement | string): number => {
    if (typeof node === 'string') return 0;
    if (['environment', 'linkingIntellectualEntityIdentifier'].includes(node.name)) return 1;
    return LAST_IN_AN_OBJECT.test(node.name) ? 2 : 0;
  };
  return object.content.toSorted((one, other) => rankOf(one) - rankOf(other));
}

function isExtension({ name }: XmlElement): boolean {
  return name.endsWith('Extension') || name === 'keyInformation';
}

function extensionIn({ name }: XmlElement): string {
  return name === 'signature' ? 'keyInformation' : `${name}Extension`;
}

function spareXml(node: XmlElement, { namespace, name, value }: XmlAttribute): Xml {
  return element('legajo:attribute', { ...OURS, of: node.name, namespace, name }, value);
}
