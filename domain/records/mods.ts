import { attributeOf, childOf, childrenOf, outermost, textOf, withNamespace, type XmlElement } from '../xml/tree';
import { asTitle, type Contents, type Description, embed } from './contents';
import { RECORD_NAMESPACES } from './namespaces';

export function readMods(...tops: XmlElement[]): Contents {
  const records = tops.flatMap((top) => outermost(top, ({ name }) => name === 'mods'));
  return { descriptions: records.filter((mods) => childrenOf(mods).length > 0).map(descriptionOf) };
}

/** The elements at a path such as `originInfo/publisher`. */
export function nodesAt(top: XmlElement, path: string): XmlElement[] {
  return path.split('/').reduce((found, name) => found.flatMap((node) => childrenOf(node, name)), [top]);
}

function descriptionOf(mods: XmlElement): Description {
  const identifiers = [
    ...childrenOf(childOf(mods, 'recordInfo'), 'recordIdentifier'),
    ...childrenOf(mods, 'identifier'),
  ];
  return {
    schema: 'mods',
    title: titleOf(mods) ?? titleAsPart(mods),
    names: identifiers.map(textOf),
    record: embed('MODS', withNamespace(mods, RECORD_NAMESPACES.mods)),
  };
}

function titleOf(item: XmlElement | undefined): string | undefined {
  const titles = childrenOf(item, 'titleInfo').filter((info) => asTitle(textOf(childOf(info, 'title'))));
  // A `type` marks a translated, abbreviated or other secondary title.
  const main = titles.find((info) => attributeOf(info, 'type') === undefined) ?? titles[0];
  const part = (name: string): string | undefined => asTitle(textOf(childOf(main, name)));
  const article = part('nonSort')?.replace(/[^'’-]$/, '$& ') ?? '';
  const title = joined(' : ', article + (part('title') ?? ''), part('subTitle'));
  return joined('. ', title, part('partNumber'), part('partName'));
}

/** An issue often has no title but its serial's. */
function titleAsPart(mods: XmlElement): string | undefined {
  const host = titleOf(childrenOf(mods, 'relatedItem').find((item) => attributeOf(item, 'type') === 'host'));
  return host && joined(', ', host, asTitle(textOf(childOf(childOf(mods, 'originInfo'), 'dateIssued'))));
}

function joined(separator: string, ...parts: (string | undefined)[]): string | undefined {
  return asTitle(parts.filter(Boolean).join(separator));
}
