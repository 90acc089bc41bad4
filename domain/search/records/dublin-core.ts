import { isDublinCore } from '../../records/namespaces';
import { attributeOf, descendantsOf, textOf, type XmlElement } from '../../xml/tree';
import { isoCountry } from '../codes/countries';
import type { Field, Statement } from '../fields';

const FIELD_OF_TERM = new Map<string, Field>([
  ['identifier', 'id'],
  ['title', 'title'],
  ['alternative', 'title'],
  ['creator', 'author'],
  ['contributor', 'author'],
  ['spatial', 'place'],
  ['coverage', 'place'],
  ['language', 'language'],
  ['publisher', 'publisher'],
  ['date', 'date'],
  ['created', 'date'],
  ['issued', 'date'],
  ['subject', 'subject'],
  ['type', 'type'],
  ['medium', 'type'],
  ['description', 'description'],
  ['abstract', 'description'],
  ['provenance', 'provenance'],
  ['source', 'provenance'],
]);

export function dublinCoreStatements(record: XmlElement): Statement[] {
  return descendantsOf(record).flatMap((node) => {
    const field = isDublinCore(node.namespace) ? FIELD_OF_TERM.get(node.name) : undefined;
    if (!field) return [];
    const text = textOf(node).trim() || (attributeOf(node, 'resource') ?? '');
    return (field === 'place' ? isoCountry(text) : [text]).map((each): Statement => [field, each]);
  });
}
