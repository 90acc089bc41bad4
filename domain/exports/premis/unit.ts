import { serialise } from '../../xml/serialise';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { element, type Xml } from '../../xml/write';

/** A semantic unit of PREMIS, free of the namespace of any version. */
export interface Unit {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  readonly parts: readonly Unit[];
  readonly value?: string;
  /** What an extension holds, in another schema. */
  readonly foreign?: readonly Xml[];
}

type Part = Unit | undefined | readonly Unit[];

const ATTRIBUTES = ['authority', 'authorityURI', 'valueURI', 'simpleLink'];

/** The names that PREMIS 3 changed. */
const RENAMED: Readonly<Record<string, string>> = {
  relatedObjectIdentification: 'relatedObjectIdentifier',
  relatedEventIdentification: 'relatedEventIdentifier',
  licenseIdentifier: 'licenseDocumentationIdentifier',
  licenseIdentifierType: 'licenseDocumentationIdentifierType',
  licenseIdentifierValue: 'licenseDocumentationIdentifierValue',
};

export function unit(name: string, ...parts: Part[]): Unit {
  return { name, parts: parts.flatMap((part) => part ?? []) };
}

export function valued(name: string, value: string): Unit {
  return { name, value, parts: [] };
}

export function identifier(name: string, type: string, value: string): Unit {
  return unit(name, valued(`${name}Type`, type), valued(`${name}Value`, value));
}

/** Reads PREMIS 2 or 3, in the terms of PREMIS 3. XML identifiers are left behind: they belong to their document. */
export function unitOf(node: XmlElement): Unit {
  const name = Object.hasOwn(RENAMED, node.name) ? (RENAMED[node.name] ?? '') : node.name;
  const children = childrenOf(node);
  if (isExtension(name)) return { name, parts: [], foreign: children.map(serialise) };

  const attributes = Object.fromEntries(
    node.attributes.filter((each) => ATTRIBUTES.includes(each.name)).map((each) => [each.name, each.value]),
  );
  if (name === 'object') attributes['xsi:type'] = `premis:${attributeOf(node, 'type')?.replace(/^.*:/, '') ?? ''}`;
  if (children.length === 0) return { name, attributes, parts: [], value: textOf(node) };
  const parts = children
    .map(unitOf)
    .map((part) => (name === 'event' && part.name === 'eventDetail' ? unit('eventDetailInformation', part) : part));
  return { name, attributes, parts };
}

export function isExtension(name: string): boolean {
  return name.endsWith('Extension') || name === 'keyInformation';
}

/** The `premis` and `xsi` prefixes must be declared around it. */
export function xmlOf({ name, attributes = {}, value, foreign, parts }: Unit): Xml {
  return element(`premis:${name}`, attributes, value, foreign, parts.map(xmlOf));
}

/** Of an object: `file`, `representation`, `bitstream` or `intellectualEntity`. */
export function categoryOf(object: Unit): string {
  return object.attributes?.['xsi:type']?.replace('premis:', '') ?? '';
}

export function partsAt(top: Unit, ...path: string[]): Unit[] {
  return path.reduce((found, name) => found.flatMap(({ parts }) => parts.filter((part) => part.name === name)), [top]);
}

export function valuesAt(top: Unit, ...path: string[]): string[] {
  return partsAt(top, ...path).flatMap(({ value }) => value ?? []);
}

/** The values of its identifiers or links with this name. */
export function identifiersOf(top: Unit, name: string): string[] {
  return valuesAt(top, name, `${name}Value`);
}

/** With more parts, before the first of its own that is not among `after`. */
export function withParts(top: Unit, added: readonly Unit[], after: readonly string[]): Unit {
  const at = top.parts.findIndex(({ name }) => !after.includes(name));
  return { ...top, parts: top.parts.toSpliced(at < 0 ? top.parts.length : at, 0, ...added) };
}
