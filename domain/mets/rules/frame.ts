import { attributeOf, childOf, childrenOf, textOf } from '../../xml/tree';
import { isDate } from '../dates';
import type { MetsElement } from '../read/parts';
import { isProvenanceRecord, isSupplied, referencesOf } from '../read/sections';
import { METS_SCHEMA, NAMESPACES } from '../vocabulary';
import type { Context, Fault, Rule } from './rule';

const SECTIONS = ['metsHdr', 'dmdSec', 'amdSec', 'fileSec', 'structMap'];
const PREFIXES = new Map<string, string>([
  [NAMESPACES.mets, 'mets'],
  [NAMESPACES.premis, 'premis'],
]);

/** The root, the header, and which sections there are. */
export function frameRule({ facts, fault }: Context): Rule {
  const isParent = facts.parent !== undefined;
  const order = SECTIONS.filter((name) => !isParent || name !== 'fileSec');
  const seen = new Set<string>();
  let reached = 0;
  return {
    see(part) {
      checkPrefixes(part, fault);
      if (!part.parent) {
        checkRoot(part, isParent, fault);
        return;
      }
      if (part.name === 'mptr' && !isParent)
        fault('mets-section-forbidden', 'has an mptr, which only a parent package may have', part);
      if (part.parent.parent) return;

      const place = order.indexOf(part.name);
      if (place === -1)
        fault(
          'mets-section-forbidden',
          `has a ${part.name}, which ${isParent ? 'a parent package may not have' : 'the profile does not allow'}`,
          part,
        );
      else if (place < reached) fault('mets-section-order', `has a ${part.name} after a ${order[reached] ?? ''}`, part);
      else reached = place;
      seen.add(part.name);
      if (part.name === 'metsHdr') checkHeader(part, fault);
    },
    end() {
      for (const name of order) if (!seen.has(name)) fault('mets-section-missing', `has no ${name}`);
    },
  };
}

function checkRoot(root: MetsElement, isParent: boolean, fault: Fault): void {
  const wrong = (text: string): void => fault('mets-root', `has a root that ${text}`, root);
  if (root.name !== 'mets' || root.namespace !== NAMESPACES.mets) wrong('is not the mets element of METS');

  const { declared } = root.scope;
  const expected = Object.entries(NAMESPACES);
  if (declared.size !== expected.length || expected.some(([prefix, uri]) => declared.get(prefix) !== uri)) {
    wrong(`does not declare just ${Object.keys(NAMESPACES).join(', ')}`);
  }
  for (const { namespace, name } of root.attributes) {
    const isAllowed = namespace === NAMESPACES.xsi ? name === 'schemaLocation' : isParent && name === 'LABEL';
    if (!isAllowed) wrong(`has the attribute ${name}`);
  }
  if (isParent && !attributeOf(root, 'LABEL')) wrong('has no title as its LABEL');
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
  if (element.parent && element.scope !== element.parent.scope)
    fault(
      'mets-prefix',
      `declares a namespace on a ${element.name}, which is not the top element of a record`,
      element,
    );
  if (element.attributes.length > 0 && (isSupplied(element) || isProvenanceRecord(element))) return;
  for (const child of element.content) if (typeof child !== 'string') checkPrefixes(child, fault);
}
