import { type Field, FIELDS, type Statement } from '../../domain/search/fields';
import { LIMITS, type Phrase, type Query, termsOf } from '../../domain/search/query';
import { wordsOf } from '../../domain/search/words';

// Values of tsvector and tsquery are written here, not by PostgreSQL's parser, which would need an extension for
// accents and knows nothing of fields. A word holds letters and digits alone, so none can be read as an operator.

/** PostgreSQL silently drops a word's later positions, and with them its phrases. */
const MOST_OCCURRENCES = 255;
/** Keeps a vector of the longest words under PostgreSQL's limit of 1 MB. */
const MOST_POSITIONS = 3000;
const STRIDE = 150;

/** Their words are the same for many packages, and are kept once, with the facets. */
export const SHARED_FIELDS: readonly Field[] = ['language', 'type', 'format'];

/** Those that an entry's own vector can have. */
export const ENTRY_FIELDS = FIELDS.filter((field) => !SHARED_FIELDS.includes(field) && field !== 'filedate');

const WEIGHTS: Partial<Record<Field, string>> = { title: 'A', author: 'B', subject: 'C' };
const WORDS_THAT_RANK = 40;

/** As many vectors as it takes to hold every word in its place. Most packages need one. */
export function vectorsOf(statements: readonly Statement[]): string[] {
  const vectors: string[] = [];
  let [positions, next] = [new Map<string, number[]>(), 1];
  for (const run of runsOf(statements)) {
    const isCrowded = run.some((lexeme) => (positions.get(lexeme)?.length ?? 0) + run.length > MOST_OCCURRENCES);
    if (isCrowded || next + run.length > MOST_POSITIONS) {
      vectors.push(vectorOf(positions));
      [positions, next] = [new Map<string, number[]>(), 1];
    }
    for (const lexeme of run) {
      const places = positions.get(lexeme) ?? [];
      places.push(next++);
      positions.set(lexeme, places);
    }
    // The gap keeps a phrase from running into the next value.
    next++;
  }
  return next === 1 ? vectors : [...vectors, vectorOf(positions)];
}

export function tsqueryOf({ field, words, isPrefix }: Phrase, anyField: readonly Field[] = FIELDS): string {
  return (field ? [field] : anyField)
    .map((each) => words.map((word) => `'${lexemeOf(each, word)}'`).join(' <-> ') + (isPrefix ? ':*' : ''))
    .join(' | ');
}

/** The few words that results are ranked by. Ranking reads them for every match, so they are kept short. */
export function headingOf(statements: readonly Statement[]): string {
  const weighted = Object.entries(WEIGHTS).flatMap(([field, weight]) => {
    const words = statements.filter(([each]) => each === field).flatMap(([, text]) => wordsOf(text));
    return [...new Set(words)].slice(0, WORDS_THAT_RANK).map((word) => ({ word, weight }));
  });
  return weighted.map(({ word, weight }, at) => `'${word}':${at + 1}${weight}`).join(' ');
}

/** What to look for in a heading, unless the query asks for nothing that could be there. */
export function rankingQueryOf(query: Query): string | undefined {
  const words = termsOf(query).flatMap(({ term, isWanted }) =>
    isWanted && term.kind === 'phrase' && (term.field === undefined || term.field in WEIGHTS)
      ? term.words.map((word, at) => `'${word}'${term.isPrefix && at === term.words.length - 1 ? ':*' : ''}`)
      : [],
  );
  return words.length === 0 ? undefined : [...new Set(words)].join(' | ');
}

/** A long value is cut into runs that overlap by the length of the longest phrase. */
function* runsOf(statements: readonly Statement[]): Generator<string[]> {
  const seen = new Set<string>();
  for (const [field, text] of statements) {
    const lexemes = wordsOf(text).map((word) => lexemeOf(field, word));
    const key = lexemes.join(' ');
    if (key === '' || seen.has(key)) continue;
    seen.add(key);
    for (let start = 0; start === 0 || start + LIMITS.wordsInPhrase < lexemes.length; start += STRIDE) {
      yield lexemes.slice(start, start + STRIDE + LIMITS.wordsInPhrase);
    }
  }
}

/** A letter for the field comes first. The letters follow the order of FIELDS, so a new field goes last there. */
function lexemeOf(field: Field, word: string): string {
  return String.fromCharCode(65 + FIELDS.indexOf(field)) + word;
}

function vectorOf(positions: ReadonlyMap<string, readonly number[]>): string {
  return [...positions].map(([lexeme, places]) => `'${lexeme}':${places.join()}`).join(' ');
}
