import { RECORD_NAMESPACES } from '../../records/namespaces';
import { attributeOf, childOf, childrenOf, descendantsOf, textOf } from '../../xml/tree';
import { detached, type MetsElement } from '../read/parts';
import { isCustody, isSuperseded, isSupplied, sectionsOf, topOf } from '../read/sections';
import type { Context, Fault, Rule } from './rule';

/** By `MDTYPE`. Dublin Core has no top element of its own to be told by. */
const SCHEMAS = new Map([
  ['MARC', RECORD_NAMESPACES.marc],
  ['MODS', RECORD_NAMESPACES.mods],
  ['DC', undefined],
]);
/** The types of record, in position 6 of a leader, that describe holdings. */
const HOLDINGS = /^.{6}[uvxy]/;

const REPEATABLE_CUSTODY = ['unidad', 'fondo'];
const CUSTODY = ['institucion', ...REPEATABLE_CUSTODY, 'codigoBiblioteca', 'digitalizacion', 'soporte'];

/** Every record is embedded, and the work has a description and a custody record. A parent leaves custody to its parts. */
export function descriptiveRule({ facts, fault, ledger }: Context): Rule {
  let descriptions = 0;
  let custodies = 0;
  let startsWithHoldings: boolean | undefined;

  return {
    see(part) {
      if (part.name === 'amdSec') sectionsOf(part).forEach((section) => checkEmbedded(section, fault));
      if (part.name !== 'dmdSec') return;
      checkEmbedded(part, fault);
      if (isSuperseded(part)) return;
      ledger.descriptions.push(detached(attributeOf(part, 'ID') ?? ''));
      if (isCustody(part)) {
        custodies += 1;
        checkCustody(part, fault);
        return;
      }
      descriptions += 1;
      checkSchema(part, fault);
      for (const leader of descendantsOf(part, 'leader').filter(
        ({ namespace }) => namespace === RECORD_NAMESPACES.marc,
      )) {
        const isHoldings = HOLDINGS.test(textOf(leader));
        startsWithHoldings ??= isHoldings;
        if (startsWithHoldings && !isHoldings)
          fault('mets-description', 'has its bibliographic record after a holdings record', part);
      }
    },
    end() {
      if (descriptions === 0) fault('mets-description', 'has no descriptive record');
      if (facts.parent && custodies > 0)
        fault('mets-custody', 'has a custody record, which a parent package may not have');
      if (!facts.parent && custodies !== 1)
        fault('mets-custody', `has ${custodies} custody records, where it needs one`);
    },
  };
}

function checkEmbedded(section: MetsElement, fault: Fault): void {
  if (!topOf(section)) fault('mets-record-not-embedded', `has a ${section.name} that embeds no XML record`, section);
}

function checkSchema(section: MetsElement, fault: Fault): void {
  const type = attributeOf(childOf(section, 'mdWrap'), 'MDTYPE') ?? '';
  const [expected, found] = [SCHEMAS.get(type), topOf(section)?.namespace];
  if (!SCHEMAS.has(type))
    fault(
      'mets-description',
      `has a description of the type "${type}", which is none of ${[...SCHEMAS.keys()].join(', ')}`,
      section,
    );
  if (expected === undefined || found === undefined || found === expected) return;
  const severity = isSupplied(section) ? 'warning' : 'error';
  fault('mets-description', `has a ${type} record that is not in the namespace ${expected}`, section, severity);
}

function checkCustody(section: MetsElement, fault: Fault): void {
  const severity = isSupplied(section) ? 'warning' : 'error';
  const wrong = (text: string): void => fault('mets-custody', `has a custody record ${text}`, section, severity);
  const seen = new Set<string>();
  for (const field of childrenOf(topOf(section))) {
    const { name } = field;
    const value = attributeOf(field, 'valor');
    const repeatable = REPEATABLE_CUSTODY.includes(name);
    if (!CUSTODY.includes(name)) wrong(`with the unknown field ${name}`);
    else if (value === undefined) wrong(`whose ${name} has no valor`);
    else if (name === 'digitalizacion' && !/^\d{4}$/.test(value)) wrong(`whose ${name} is "${value}", not a year`);
    if (repeatable && attributeOf(field, 'nivel') === undefined) wrong(`whose ${name} has no nivel`);
    if (!repeatable && seen.has(name)) wrong(`with more than one ${name}`);
    seen.add(name);
  }
  if (!seen.has('institucion')) wrong('with no institucion');
}
