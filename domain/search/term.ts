import { UUID_PATTERN } from '../uuid';
import { languageOf } from './codes/languages';
import { ALL_TIME, type Span, spanOf } from './dates';
import { type Field, isDateField } from './fields';
import { LIMITS, type Phrase, type Query } from './query';
import type { Token } from './tokens';
import { wordsOf } from './words';

export const UUID = new RegExp(UUID_PATTERN, 'i');

const NUMERIC_RANGE = /^\d[\d-]*\.\.\d[\d-]*$/;

type Refuse = (cause: string) => never;

/** What one word or quotation of a query asks for. */
export function termOf({ kind, text }: Token, field: Field | undefined, refuse: Refuse): Query {
  if (kind === 'word' && (isDateField(field) ? text.includes('..') : NUMERIC_RANGE.test(text))) {
    const dated = field ?? 'date';
    if (!isDateField(dated)) return refuse('only date, digitized and filedate take a range.');
    return { kind: 'dates', field: dated, span: rangeOf(text, refuse) };
  }
  const span = spanOf(text);
  if (span && isDateField(field)) return { kind: 'dates', field, span };

  if (kind === 'word' && /\*./.test(text)) refuse('a * can only end a word, as in quij*.');
  const phrase: Phrase = { kind: 'phrase', field, words: wordsOf(text), isPrefix: text.endsWith('*') };
  if (phrase.words.length === 0) refuse('there is no letter or digit here to search for.');
  if (phrase.words.length > LIMITS.wordsInPhrase) refuse(`a phrase can have ${LIMITS.wordsInPhrase} words at most.`);
  const other = otherReading(text, phrase);
  return other ? { kind: 'or', parts: [phrase, other] } : phrase;
}

function otherReading(text: string, phrase: Phrase): Query | undefined {
  if (phrase.field === 'language' && !phrase.isPrefix) {
    // Records spell one language as spa, es or es-MX, and all are indexed under its name.
    const name = languageOf(text)?.names.en;
    return name === undefined ? undefined : { ...phrase, words: wordsOf(name) };
  }
  // Stored names are indexed without their UUIDs, which would be most of the index.
  const id = UUID.exec(text)?.[0];
  const mayNameFile = phrase.field === undefined || phrase.field === 'file' || phrase.field === 'id';
  return id !== undefined && mayNameFile ? { kind: 'object', id: id.toLowerCase() } : undefined;
}

function rangeOf(text: string, refuse: Refuse): Span {
  const ends = text.split('..');
  const [first, last] = ends.map((end) => (end === '' ? ALL_TIME : spanOf(end)));
  if (!first || !last || ends.length > 2 || text === '..') {
    return refuse('write a range of real dates, as 1850..1900, 1936-07..1936-12-31, 1850.. or ..1900.');
  }
  return first[0] > last[1] ? refuse('the range ends before it starts.') : [first[0], last[1]];
}
