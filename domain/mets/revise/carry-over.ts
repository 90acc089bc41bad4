import type { Requirement } from '../../premis/environment';
import { derivationXml, requirementXml } from '../../premis/object-xml';
import { qualifiedName } from '../../xml/serialise';
import { type Attributes, element, markupOf, type Xml } from '../../xml/write';
import type { MetsElement } from '../read/parts';
import type { Derived } from './revision';

const REQUIREMENT = /<premis:relationship><premis:relationshipType>dependency<.*?<\/premis:relationship>/g;

/** A part of the METS as it was. What it embeds is not written anew, but copied character for character. */
export function copyOf(part: MetsElement): Xml {
  const content = part.markup === undefined ? part.content : [{ markup: part.markup }];
  return element(
    qualifiedName(part),
    attributesOf(part),
    content.map((child) => (typeof child === 'string' || !('name' in child) ? child : copyOf(child))),
  );
}

export function attributesOf({ attributes }: MetsElement): Attributes {
  return Object.fromEntries(attributes.map((attribute) => [qualifiedName(attribute), attribute.value]));
}

/** A file's `techMD`, with its present place, what it now requires and the files that were made from it. In our own markup `<` only starts a tag. */
export function withLaterFacts(
  techMD: string,
  path: string,
  derived: readonly Derived[],
  requires: readonly Requirement[],
): string {
  const location = element('premis:contentLocationValue', {}, path).markup;
  const relationships = derived.map(({ id, event }) =>
    derivationXml({ relation: 'is source of', objectId: id, eventId: event.id }),
  );
  return techMD
    .replace(/<premis:contentLocationValue>[^<]*<\/premis:contentLocationValue>/, () => location)
    .replace(REQUIREMENT, '')
    .replace('</premis:object>', (end) => markupOf([relationships, requires.map(requirementXml)]) + end);
}
