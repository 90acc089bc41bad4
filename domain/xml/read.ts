import { SaxesParser, type SaxesTagNS } from 'saxes';
import { BadInput } from '../failures';
import { blankForbidden, countForbidden } from './characters';
import { decodeXml } from './encoding';
import { declareEntities } from './entities';
import type { NamespaceScope, XmlAttribute, XmlElement } from './tree';

/** libxml2 stops at 256 levels, and a record must still be readable inside a METS. It also makes recursion safe. */
export const MAX_XML_LEVELS = 200;

export interface XmlDocument {
  readonly root: XmlElement;
  /** What was put right to read it. Like the errors, these are sentences about "it": the caller names the file. */
  readonly warnings: readonly string[];
}

/** Asked as each element closes, with those around it, the outermost first. The content of an unused one is not kept. */
type IsUnused = (element: XmlElement, above: readonly XmlElement[]) => boolean;

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const CDATA_OR_REFERENCE = /<!\[CDATA\[[^]*?(?:\]\]>|$)|&#(x[\da-fA-F]+|\d+);/g;

/**
 * Reads a whole document, in any encoding, or throws `BadInput`. Nothing outside it is read.
 * `assumedPrefixes` gives the namespaces of prefixes that the document may use without declaring them.
 */
export function readXml(
  bytes: Uint8Array,
  assumedPrefixes: Readonly<Record<string, string>> = {},
  isUnused?: IsUnused,
): XmlDocument {
  const decoded = decodeXml(bytes);
  const { text, replaced } = withoutForbiddenCharacters(decoded.text);
  const warnings = decoded.warning === undefined ? [] : [decoded.warning];
  if (replaced > 0) warnings.push(`Characters that XML cannot carry (${replaced} in all) were read as spaces.`);

  // The declaration has done its job, and people leave blank lines above it. Spaces keep lines and columns true.
  const body = text.replace(DECLARATION, (declaration) => declaration.replace(/\S/g, ' '));
  return { root: parse(body, assumedPrefixes, isUnused), warnings };
}

function withoutForbiddenCharacters(source: string): { text: string; replaced: number } {
  let replaced = countForbidden(source);
  const text = blankForbidden(source).replace(CDATA_OR_REFERENCE, (found, code?: string) => {
    if (code === undefined) return found;
    const point = Number(`0${code}`);
    if (point <= 0x10ffff && countForbidden(String.fromCodePoint(point)) === 0) return found;
    replaced += 1;
    return ' ';
  });
  return { text, replaced };
}

function parse(text: string, assumedPrefixes: Readonly<Record<string, string>>, isUnused?: IsUnused): XmlElement {
  const parser = new SaxesParser({ xmlns: true, additionalNamespaces: assumedPrefixes });
  const outermost: NamespaceScope = { declared: new Map(Object.entries(assumedPrefixes)) };
  const open: (Omit<XmlElement, 'content'> & { content: (XmlElement | string)[] })[] = [];
  const shared = sharedStrings();
  let root: XmlElement | undefined;

  const addText = (part: string): void => void open.at(-1)?.content.push(part.trim() === '' ? shared(part) : part);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', (doctype) => declareEntities(parser, doctype));
  parser.on('opentag', (tag) => {
    if (open.length === MAX_XML_LEVELS) parser.fail(`elements are nested more than ${MAX_XML_LEVELS} levels deep.`);
    const parent = open.at(-1);
    const node = {
      namespace: tag.uri,
      prefix: shared(tag.prefix),
      name: shared(tag.local),
      attributes: attributesOf(tag, shared),
      scope: scopeOf(tag, parent?.scope ?? outermost),
      content: [],
    };
    parent?.content.push(node);
    open.push(node);
    root ??= node;
  });
  parser.on('closetag', () => {
    // A grown array keeps room for 17 items, and most elements hold one: the copy has no spare room.
    const node = open.pop();
    if (node) node.content = isUnused?.(node, open) ? [] : node.content.slice();
  });
  parser.on('error', (cause) => {
    const reason = cause.message.replace(/^\d+:\d+: /, '');
    throw malformed(`at line ${parser.line}, column ${parser.column}: ${reason.replace(/\.?$/, '.')}`);
  });
  parser.write(text).close();
  if (!root) throw malformed('because it has no element.');
  return root;
}

function malformed(detail: string): BadInput {
  return new BadInput('malformed-xml', `It cannot be read as XML ${detail}`);
}

function attributesOf(tag: SaxesTagNS, shared: (text: string) => string): readonly XmlAttribute[] {
  const attributes = Object.values(tag.attributes).filter(({ uri }) => uri !== XMLNS);
  if (attributes.length === 0) return NO_ATTRIBUTES;
  return attributes.map(({ uri, prefix, local, value }) => ({
    namespace: uri,
    prefix: shared(prefix),
    name: shared(local),
    value,
  }));
}

function scopeOf(tag: SaxesTagNS, outer: NamespaceScope): NamespaceScope {
  const declared = Object.entries(tag.ns);
  return declared.length === 0 ? outer : { declared: new Map(declared), outer };
}

/** Names and indentation repeat all through a document: one copy of each is enough. */
function sharedStrings(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    if (!known.has(text)) known.set(text, text);
    return known.get(text) ?? text;
  };
}
