import { isDublinCore } from './namespaces';
import type { RecordKind } from './recognise';

const NOT_ELEMENTS = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<!(?:"[^"]*"|[^<>"])*/g;
const TAG = /<(\/?)(?:([\w.-]+):)?([\w.-]+)(?:\s[^<>]*)?(\/?)/g;
const PREFIX_DECLARATION = /xmlns(?::([\w.-]+))?\s*=\s*["']([^"']*)/g;

const KIND_OF_ROOT = new Map<string, RecordKind | 'ocr'>([
  ['mets', 'mets'],
  ['mods', 'mods'],
  ['modsCollection', 'mods'],
  ['dublin_core', 'dspace'],
  ['datos_custodia', 'custody'],
  ['RightsDeclarationMD', 'metsrights'],
  ['premis', 'premis'],
  ['alto', 'ocr'],
  ['PcGts', 'ocr'],
  ['DjVuXML', 'ocr'],
]);

/** Roots with names that any schema might use, and what must stand near them. */
const KIND_BY_COMPANY: readonly (readonly [root: RegExp, company: RegExp, RecordKind | 'ocr'])[] = [
  [/^(collection|records?)$/, /MARC21\/slim|<(\w+:)?(leader|controlfield|datafield)[\s>]/, 'marcxml'],
  [/^(rights|rightsStatement|object|event|agent)$/, /loc\.gov\/(standards\/)?premis|xmlns\/premis-v2/, 'premis'],
  [/^document$/, /abbyy\.com\/FineReader/, 'ocr'],
  [/^RDF$/, /europeana\.eu\/schemas\/edm/, 'edm'],
  [/^(metadata|records?)$/, /europeana\.eu\/schemas\/ese/, 'ese'],
  [/^(OAI-PMH|searchRetrieveResponse|record)$/, /MARC21\/slim/, 'marcxml'],
  [/^(OAI-PMH|searchRetrieveResponse|record)$/, /loc\.gov\/mods\/v3/, 'mods'],
  [/^(OAI-PMH|searchRetrieveResponse|record|RDF|dc)$/, /purl\.org\/dc\/(elements|terms)/, 'dc'],
];

/** From the start of a document, which need not be well formed: a broken record is still a record. */
export function xmlKindOf(start: string): RecordKind | 'ocr' | undefined {
  const markup = start.replace(NOT_ELEMENTS, '');
  const [first] = markup.matchAll(TAG);
  const root = first?.[3];
  if (root === undefined) return undefined;
  return (
    KIND_OF_ROOT.get(root) ??
    KIND_BY_COMPANY.find(([name, company]) => name.test(root) && company.test(start))?.[2] ??
    (hasDublinCoreChild(markup) ? 'dc' : undefined)
  );
}

/** Dublin Core has no root of its own. Deeper down it is the label of something else: an SVG, an XMP packet. */
function hasDublinCoreChild(markup: string): boolean {
  const declared = [...markup.matchAll(PREFIX_DECLARATION)].filter(([, , namespace = '']) => isDublinCore(namespace));
  const prefixes = new Set(['dc', 'dcterms', ...declared.map(([, prefix]) => prefix)]);
  let depth = 0;
  for (const [tag, closes, prefix] of markup.matchAll(TAG)) {
    if (closes) depth -= 1;
    else if (depth === 1 && prefixes.has(prefix)) return true;
    else if (!tag.endsWith('/')) depth += 1;
  }
  return false;
}
