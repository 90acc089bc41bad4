import { groupBy } from '../mets/grouping';
import { RECORD_NAMESPACES } from '../records/namespaces';
import type { EmbeddedRecord } from '../records/work-metadata';
import { readMarcXml } from '../records/marc/marcxml';
import { readXml } from '../xml/read';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../xml/tree';

/**
 * A later description of a title, with the holdings of every library that has delivered some of it. A library's own
 * later holdings take the place of its earlier ones.
 */
export function withEarlierHoldings(
  later: readonly EmbeddedRecord[],
  earlier: readonly EmbeddedRecord[],
): EmbeddedRecord[] {
  const byLibrary = new Map([...groupBy(earlier, libraryOf), ...groupBy(later, libraryOf)]);
  const descriptions = byLibrary.get(undefined) ?? [];
  byLibrary.delete(undefined);
  return [...descriptions, ...[...byLibrary.values()].flat()];
}

/** Field 852 $a, which is empty if the record names no library. Nothing, unless it is a MARC holdings record. */
function libraryOf({ mdType, xml }: EmbeddedRecord): string | undefined {
  if (mdType !== 'MARC') return undefined;
  const { root } = readXml(Buffer.from(xml.markup), RECORD_NAMESPACES);
  if (!readMarcXml(root).holdings?.length) return undefined;
  const having = (parent: XmlElement | undefined, name: string, value: string): XmlElement | undefined =>
    childrenOf(parent).find((child) => attributeOf(child, name) === value);
  return textOf(having(having(root, 'tag', '852'), 'code', 'a')).trim();
}
