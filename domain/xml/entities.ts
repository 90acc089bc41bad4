import type { SaxesParser } from 'saxes';

const MAX_EXPANDED_CHARACTERS = 1_000_000;
const DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const CHARACTER_REFERENCE = /&#(x[\da-fA-F]{1,5}|\d{1,6});/g;

/**
 * Lets a document use its own abbreviations for plain text, as RDF files do for namespaces. Using any other entity
 * that it declares is an error: one that points outside, or that holds markup or further entities.
 */
export function declareEntities(parser: Pick<SaxesParser, 'ENTITIES' | 'fail'>, doctype: string): void {
  let expanded = 0;
  for (const [, name = '', doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (name in parser.ENTITIES) continue;
    const literal = doubleQuoted ?? singleQuoted;
    const isPlain = !/[<&]/.test(literal?.replace(CHARACTER_REFERENCE, '') ?? '');
    const text = literal?.replace(CHARACTER_REFERENCE, (_, code: string) => String.fromCodePoint(Number(`0${code}`)));
    Object.defineProperty(parser.ENTITIES, name, {
      get() {
        expanded += text?.length ?? 0;
        if (text === undefined) parser.fail(`the entity &${name}; points to an outside file, which is never read.`);
        if (!isPlain) parser.fail(`the entity &${name}; holds markup or other entities, which are never expanded.`);
        if (expanded > MAX_EXPANDED_CHARACTERS) parser.fail('its entities expand to more than a million characters.');
        return text;
      },
    });
  }
}
