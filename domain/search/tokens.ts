import { type Field, FIELDS, SPANISH_NAMES } from './fields';
import { MalformedQuery } from './query';
import { folded, wordsOf } from './words';

export type Token = { readonly at: number; readonly text: string } & (
  | { readonly kind: '(' | ')' | 'and' | 'or' | 'not' | 'word' | 'quoted' }
  | { readonly kind: 'field'; readonly field: Field }
);

const OPERATORS = new Map<string, 'and' | 'or' | 'not'>([
  ['AND', 'and'],
  ['Y', 'and'],
  ['OR', 'or'],
  ['O', 'or'],
  ['NOT', 'not'],
  ['NO', 'not'],
]);

// Word processors and phones put curly quotation marks in place of straight ones.
const QUOTED = /^["“”„«]([^"“”»]*)["“”»](\*?)/;
const WORD = /^[^\s()"“”„«]+/;
const LABEL = /^([\p{L}\p{M}]+):/u;

export function tokensOf(query: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < query.length;) {
    const { token, length } = tokenAt(query, at, tokens.at(-1));
    if (token) tokens.push(token);
    at += length;
  }
  return tokens;
}

function tokenAt(query: string, at: number, previous: Token | undefined): { token?: Token; length: number } {
  const [rest, first] = [query.slice(at), query.charAt(at)];
  if (/\s/.test(first)) return { length: 1 };
  if (first === '(' || first === ')') return { token: { kind: first, at, text: first }, length: 1 };

  const word = WORD.exec(rest)?.[0];
  if (word === undefined) {
    const [whole, inside = '', star = ''] = QUOTED.exec(rest) ?? [];
    if (whole === undefined) throw new MalformedQuery(query, at, 'this quotation mark is never closed.');
    return { token: { kind: 'quoted', at, text: inside + star }, length: whole.length };
  }

  // What touches a field's colon is its value, even if it is `oai:x:1` or `NO`.
  const isValue = previous?.kind === 'field' && previous.at + previous.text.length === at;
  if (isValue) return { token: { kind: 'word', at, text: word }, length: word.length };

  const [label = '', name = ''] = LABEL.exec(word) ?? [];
  const field = FIELDS.find((each) => [each, SPANISH_NAMES[each]].some((known) => known === folded(name)));
  if (field) return { token: { kind: 'field', at, text: label, field }, length: label.length };
  // A colon before a space is a title's own, and one before a slash is a URL's.
  if (label !== '' && /^[^\s/]/.test(rest.slice(label.length))) {
    const advice = `The fields are ${FIELDS.join(', ')}. Put text that has a colon in quotation marks.`;
    throw new MalformedQuery(query, at, `there is no field "${name}". ${advice}`);
  }

  const isPunctuation = wordsOf(word).length === 0 && !word.includes('*');
  const token: Token = { kind: OPERATORS.get(word) ?? 'word', at, text: word };
  return { token: isPunctuation ? undefined : token, length: word.length };
}
