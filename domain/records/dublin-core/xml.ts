import { attributeOf, childrenOf, descendantsOf, outermost, textOf, type XmlElement } from '../../xml/tree';
import { asTitle, type Contents, type Description, embed } from '../contents';
import { isDublinCore } from '../namespaces';
import { dublinCoreOf, type Statement, termCalled } from './statements';

/** Each element that holds Dublin Core is a record, and is embedded as it is. */
export function readDublinCore(top: XmlElement): Contents {
  return { descriptions: outermost(top, holdsDublinCore).map(descriptionOf) };
}

/** The Dublin Core of the object itself in Europeana's EDM and ESE, without that of its web copies. */
export function readEuropeana(root: XmlElement): Contents {
  const objects = descendantsOf(root, 'ProvidedCHO').filter(holdsDublinCore);
  const records = objects.length > 0 ? objects : outermost(root, holdsDublinCore).filter(titleOf);
  return { descriptions: records.map((record) => dublinCoreOf(statementsOf(record), identifiersOf(record))) };
}

/** DSpace keeps its other schemas in files of the same form, which describe nothing on their own. */
export function readDspace(root: XmlElement): Contents {
  if (!['dc', 'dcterms'].includes(attributeOf(root, 'schema') ?? 'dc')) return {};
  const statements = childrenOf(root, 'dcvalue').flatMap((node) => {
    const term = termCalled(attributeOf(node, 'element') ?? '', attributeOf(node, 'qualifier'));
    return statement(term, textOf(node), attributeOf(node, 'language'));
  });
  return { descriptions: statements.length > 0 ? [dublinCoreOf(statements)] : [] };
}

function descriptionOf(record: XmlElement): Description {
  // In a METS the elements may stand straight in `xmlData`, which is not theirs to bring along.
  const isBare = record.name === 'xmlData';
  const names = identifiersOf(record);
  return isBare
    ? dublinCoreOf(statementsOf(record), names)
    : { schema: 'dc', title: titleOf(record), names, record: embed('DC', record) };
}

function holdsDublinCore(node: XmlElement): boolean {
  return termsIn(node).length > 0;
}

function termsIn(record: XmlElement, name?: string): XmlElement[] {
  return childrenOf(record, name).filter(({ namespace }) => isDublinCore(namespace));
}

function titleOf(record: XmlElement): string | undefined {
  return termsIn(record, 'title').map(textOf).map(asTitle).find(Boolean);
}

function identifiersOf(record: XmlElement): string[] {
  return termsIn(record, 'identifier').map(textOf);
}

function statementsOf(record: XmlElement): Statement[] {
  return termsIn(record).flatMap((node) => {
    const value = textOf(node).trim() || (attributeOf(node, 'resource') ?? '');
    return statement(termCalled(node.name), value, attributeOf(node, 'lang'));
  });
}

function statement(term: string | undefined, text: string, language: string | undefined): Statement[] {
  const value = text.trim();
  return term === undefined || value === '' ? [] : [{ term, value, language }];
}
