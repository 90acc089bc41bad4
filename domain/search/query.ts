import { UsageError } from '../failures';
import { oneLine } from '../wording';
import type { Span } from './dates';
import type { DateField, Field } from './fields';

/** Words that follow one another. With no field, in any. */
export interface Phrase {
  readonly kind: 'phrase';
  readonly field?: Field;
  readonly words: readonly string[];
  /** The last word need only start so. */
  readonly isPrefix: boolean;
}

export type Term =
  | Phrase
  | { readonly kind: 'dates'; readonly field: DateField; readonly span: Span }
  | { readonly kind: 'object'; readonly id: string };

/** An `and` of nothing matches every package. */
export type Query =
  | Term
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Query[] }
  | { readonly kind: 'not'; readonly part: Query };

export const LIMITS = { characters: 2000, terms: 50, wordsInPhrase: 50, nesting: 20 } as const;

const QUOTED_CHARACTERS = 30;

export class MalformedQuery extends UsageError {
  /** Counted in characters, from 1. */
  readonly position: number;

  constructor(query: string, offset: number, cause: string) {
    const position = Array.from(query.slice(0, offset)).length + 1;
    const rest = Array.from(query.slice(offset));
    const quoted = oneLine(rest.slice(0, QUOTED_CHARACTERS).join('')) + (rest.length > QUOTED_CHARACTERS ? '…' : '');
    super('malformed-query', `The query is wrong at character ${position} («${quoted}»): ${cause}`);
    this.position = position;
  }
}

/** Each term, and whether a package is asked to have it or to lack it. */
export function termsOf(query: Query, isWanted = true): { term: Term; isWanted: boolean }[] {
  if (query.kind === 'not') return termsOf(query.part, !isWanted);
  return 'parts' in query ? query.parts.flatMap((part) => termsOf(part, isWanted)) : [{ term: query, isWanted }];
}
