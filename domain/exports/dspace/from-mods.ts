import { nodesAt } from '../../records/mods';
import { attributeOf, childOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { type Value, valuesOf } from './values';

const CROSSWALK: readonly (readonly [field: string, path: string])[] = [
  ['publisher', 'originInfo/publisher'],
  ['date.issued', 'originInfo/dateIssued'],
  ['date.created', 'originInfo/dateCreated'],
  ['date.copyright', 'originInfo/copyrightDate'],
  ['type', 'typeOfResource'],
  ['type', 'genre'],
  ['format.medium', 'physicalDescription/form'],
  ['description', 'physicalDescription/extent'],
  ['description', 'note'],
  ['description.abstract', 'abstract'],
  ['description.tableofcontents', 'tableOfContents'],
  ['subject', 'subject/topic'],
  ['subject', 'subject/name/namePart'],
  ['subject.classification', 'classification'],
  ['coverage.spatial', 'subject/geographic'],
  ['coverage.temporal', 'subject/temporal'],
  ['identifier.other', 'recordInfo/recordIdentifier'],
  ['identifier.other', 'location/shelfLocator'],
  ['relation.uri', 'location/url'],
  ['rights', 'accessCondition'],
];

const RELATIONS = new Map([
  ['host', 'relation.ispartof'],
  ['series', 'relation.ispartofseries'],
  ['constituent', 'relation.haspart'],
  ['original', 'relation.isbasedon'],
  ['otherVersion', 'relation.hasversion'],
  ['otherFormat', 'relation.isformatof'],
  ['preceding', 'relation.replaces'],
  ['succeeding', 'relation.isreplacedby'],
  ['isReferencedBy', 'relation.isreferencedby'],
]);

const AUTHOR = /^(aut|cre|author|creator|autora?)$/i;

export function fromMods(mods: XmlElement): Value[] {
  const each = (path: string, fieldOf: (type: string, node: XmlElement) => string, text = textOf): Value[] =>
    nodesAt(mods, path).flatMap((node) => valuesOf(fieldOf(attributeOf(node, 'type') ?? '', node), [text(node)]));
  // The main title is the package's own.
  const otherTitles = childrenOf(mods, 'titleInfo').filter((info) => attributeOf(info, 'type') !== undefined);
  return [
    ...valuesOf('title.alternative', otherTitles.map(titleIn)),
    ...each('name', (_, name) => (isAuthor(name) ? 'contributor.author' : 'contributor'), nameIn),
    ...CROSSWALK.flatMap(([field, path]) => each(path, () => field)),
    ...each('language/languageTerm', (type) => (type === 'code' ? 'language.iso' : 'language')),
    ...each('identifier', (type) => `identifier.${/^is[bsm]n$/.test(type) ? type : 'other'}`),
    ...each(
      'relatedItem',
      (type) => RELATIONS.get(type) ?? 'relation',
      (item) => titleIn(childOf(item, 'titleInfo')) || textOf(childOf(item, 'identifier')),
    ),
  ];
}

function isAuthor(name: XmlElement): boolean {
  const roles = textsAt(name, 'role/roleTerm');
  return roles.length === 0 || roles.some((role) => AUTHOR.test(role));
}

/** DSpace wants the family name first. */
function nameIn(name: XmlElement | undefined): string {
  const rank = (part: XmlElement): number => Number(attributeOf(part, 'type') !== 'family');
  const parts = childrenOf(name, 'namePart').toSorted((one, other) => rank(one) - rank(other));
  return parts.map((part) => textOf(part).trim()).join(', ') || textOf(childOf(name, 'displayForm'));
}

function titleIn(info: XmlElement | undefined): string {
  return ['nonSort', 'title', 'subTitle', 'partNumber', 'partName'].flatMap((name) => textsAt(info, name)).join(' ');
}

function textsAt(top: XmlElement | undefined, path: string): string[] {
  return (top ? nodesAt(top, path) : []).map((node) => textOf(node).trim());
}
