import { attributeOf, childOf, childrenOf, textOf } from '../../xml/tree';
import { isDate } from '../dates';
import type { MetsElement } from '../read/parts';
import { isProvenanceRecord, isSupplied, referencesOf } from '../read/sections';
import { METS_SCHEMA, NAMESPACES } from '../vocabulary';
import type { Context, Fault, Rule } from './rule';

const ORDER = ['metsHdr', 'dmdSec', 'amdSec', 'fileSec', 'structMap'];
const PREFIXES = new Map<string, string>([
  [NAMESPACES.mets, 'mets'],
  [NAMESPACES.premis, 'premis'],
]);

/** The root, the header, and which sections there are. */
export function frameRule({ fault }: Context): Rule {
  const seen = new Set<string>();
  let reached = 0;
  return {
    see(part) {
      checkPrefixes(part, fault);
      if (!part.parent) {
        checkRoot(part, fault);
        return;
      }
      if (part.name === 'mptr')
        fault('mets-section-forbidden', 'has an mptr, which only a parent package may have', part);
      if (part.parent.parent) return;

      const place = ORDER.indexOf(part.name);
      if (place === -1) fault('mets-section-forbidden', `has a ${part.name}, which the profile does not allow`, part);
      else if (place < reached) fault('mets-section-order', `has a ${part.name} after a ${ORDER[reached] ?? ''}`, part);
      else reached = place;
      seen.add(part.name);
      if (part.name === 'metsHdr') checkHeader(part, fault);
    },
    end() {
      for (const name of ORDER) if (!seen.has(name)) fault('mets-section-missing', `has no ${name}`);
    },
  };
}

function checkRoot(root: MetsElement, fault: Fault): void {
  const wrong = (text: string): void => fault('mets-root', `has a root that ${text}`, root);
  if (root.name !== 'mets' || root.namespace !== NAMESPACES.mets) wrong('is not the mets element of METS');

  const { declared } = root.scope;
  const expected = Object.entries(NAMESPACES);
  if (declared.size !== expected.length || expected.some(([prefix, uri]) => declared.get(prefix) !== uri)) {
    wrong(`does not declare just ${Object.keys(NAMESPACES).join(', ')}`);
  }
  for (const { namespace, name } of root.attributes) {
    if (namespace !== NAMESPACES.xsi || name !== 'schemaLocation') wrong(`has the attribute ${name}`);
  }
  if (!referencesOf(root, 'schemaLocation').includes(METS_SCHEMA)) wrong(`does not name the schema ${METS_SCHEMA}`);
}

function checkHeader(header: MetsElement, fault: Fault): void {
  const wrong = (text: string): void => fault('mets-header', `has a header ${text}`, header);
  if (!isDate(attributeOf(header, 'CREATEDATE') ?? '')) wrong('with no CREATEDATE in W3C-DTF');
  for (const { name } of header.attributes) if (name !== 'CREATEDATE') wrong(`with the attribute ${name}`);

  const creator = childrenOf(header, 'agent').find(
    (agent) => attributeOf(agent, 'ROLE') === 'CREATOR' && attributeOf(agent, 'TYPE') === 'ORGANIZATION',
  );
  if (textOf(childOf(creator, 'name')).trim() === '') wrong('that names no organisation as CREATOR');
  else if (textOf(childOf(creator, 'note')).trim() === '') wrong('with no note that names the depositor');
}

/** A depositor's record keeps the prefixes that it came with. */
function checkPrefixes(element: MetsElement, fault: Fault): void {
  const prefix = PREFIXES.get(element.namespace);
  if (prefix === undefined) return;
  if (element.prefix !== prefix) {
    fault('mets-prefix', `has a ${element.name} without the prefix ${prefix}`, element);
    return;
  }
  if (element.attributes.length > 0 && (isSupplied(element) || isProvenanceRecord(element))) return;
  for (const child of element.content) if (typeof child !== 'string') checkPrefixes(child, fault);
}
