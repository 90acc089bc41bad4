import { nodesAt } from '../../records/mods';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { isoCountry, marcCountry } from '../codes/countries';
import type { Field, Statement } from '../fields';

/** Paths from the record's root. */
const SOURCES: readonly (readonly [Field, string])[] = [
  ['id', 'identifier recordInfo/recordIdentifier'],
  ['title', 'titleInfo tableOfContents'],
  ['author', 'name'],
  ['place', 'originInfo/place/placeTerm subject/geographic subject/hierarchicalGeographic'],
  ['language', 'language/languageTerm'],
  ['publisher', 'originInfo/publisher originInfo/agent'],
  ['date', 'originInfo/dateIssued originInfo/dateCreated originInfo/copyrightDate originInfo/dateOther part/date'],
  ['subject', 'subject classification'],
  ['library', 'location/physicalLocation'],
  ['shelfmark', 'location/shelfLocator location/holdingSimple/copyInformation/shelfLocator'],
  ['type', 'typeOfResource genre physicalDescription/form'],
  ['description', 'abstract note'],
];

const PROVENANCE_NOTE = /ownership|provenance|acquisition/i;

export function modsStatements(record: XmlElement): Statement[] {
  const own = SOURCES.flatMap(([field, paths]) =>
    paths
      .split(' ')
      .flatMap((path) => nodesAt(record, path))
      .flatMap((node) => valuesOf(node).map((text): Statement => [field, text])),
  );
  const related = (type: string): XmlElement[] =>
    childrenOf(record, 'relatedItem')
      .filter((item) => attributeOf(item, 'type') === type)
      .flatMap((item) => childrenOf(item, 'titleInfo'));
  const notes = childrenOf(record, 'note').filter((note) => PROVENANCE_NOTE.test(attributeOf(note, 'type') ?? ''));
  return [
    ...own,
    ...related('host').map((node): Statement => ['title', spacedText(node)]),
    ...[...notes, ...related('original')].map((node): Statement => ['provenance', spacedText(node)]),
  ];
}

function valuesOf(node: XmlElement): string[] {
  const [text, authority] = [spacedText(node), attributeOf(node, 'authority')];
  if (authority === 'marccountry' && attributeOf(node, 'type') !== 'text') return marcCountry(text);
  if (authority === 'iso3166') return isoCountry(text.toUpperCase());
  return attributeOf(node, 'manuscript') === 'yes' ? [text, 'manuscript'] : [text];
}

/** The parts of a title or a name need not have white space between them. A role is no part of a name. */
function spacedText(node: XmlElement): string {
  const parts = childrenOf(node).filter(({ name }) => name !== 'role');
  return parts.length === 0 ? textOf(node) : parts.map(spacedText).join(' ');
}
