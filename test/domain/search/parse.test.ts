import fc from 'fast-check';
import { parseQuery } from '../../../domain/search/parse';
import { MalformedQuery, termsOf } from '../../../domain/search/query';

describe('parseQuery', () => {
  it.each([
    ['a b O c', '(a AND b) OR c'],
    ['a NO b Y c', 'a AND (NOT b) AND c'],
    ['Título:(a O author:b)', 'title:a OR author:b'],
    ['title: a', 'title:a'],
    ['“a b” «c d»', '"a b" "c d"'],
    ['"a b"*', '"a b*"'],
    ['pan y vino', '"pan" "y" "vino"'],
    ['title:NO', 'title:"no"'],
    ['Madrid: Ibarra & hijos', 'madrid ibarra hijos'],
    ['http://example.org/1 id:oai:x:1', '"http example org 1" id:"oai x 1"'],
    ['1850..1900', 'date:1850-01-01..1900-12'],
    ['pues... no', 'pues no'],
    ['Straße Łódź col·lecció ﬁn', 'strasse lodz colleccio fin'],
  ])('reads %s as %s', (query, same) => expect(parseQuery(query)).toEqual(parseQuery(same)));

  it.each([
    ['a (b O c', 3, 'never closed'],
    ['a b) c', 4, 'closes none'],
    ['a ()', 3, '"(" needs something'],
    ['😀 a "b c', 5, 'quotation mark is never closed'],
    ['a Y', 3, '"Y" needs something to search for after it'],
    ['a OR AND b', 3, '"OR" needs something'],
    ['O Porto', 1, 'write it in lower case'],
    ['a title:', 3, '"title:" needs something'],
    ['title: author:a', 1, '"title:" needs something'],
    ['a titel:b', 3, 'no field "titel". The fields are id, title'],
    ['date:1900..1850', 6, 'ends before it starts'],
    ['date:1900-02-30..1901', 6, 'real dates'],
    ['date:..', 6, 'real dates'],
    ['shelfmark:1..5', 11, 'only date, digitized and filedate'],
    ['*jote', 1, 'can only end a word'],
    ['a *', 3, 'no letter or digit'],
    ['¿?', 1, 'no letter or digit'],
    [`${'('.repeat(30)}a`, 22, 'nested 20 levels'],
    ['a '.repeat(51), 101, '50 terms'],
    [`"${'a '.repeat(51)}"`, 1, '50 words'],
  ])('refuses %s at character %i', (query, position, cause) => {
    expect(() => parseQuery(query)).toThrow(`at character ${position} `);
    expect(() => parseQuery(query)).toThrow(cause);
  });

  it('refuses a query past its length', () => expect(() => parseQuery('a'.repeat(1e6))).toThrow('2000 characters'));

  it('gives plain words, or an error that points into the query', () => {
    const piece = fc.oneof(
      fc.constantFrom(
        ...'( ) " « » * .. : \\ title: date: language: 1850 -13 AND O NO spa en-US a'.split(' '),
        ' ',
        ' ',
      ),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const query = pieces.join('');
      let words;
      try {
        words = termsOf(parseQuery(query)).flatMap(({ term }) => (term.kind === 'phrase' ? term.words : []));
      } catch (error) {
        return error instanceof MalformedQuery && error.position >= 1 && error.position <= [...query].length;
      }
      return words.every((word) => /^[\p{L}\p{N}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+$/u.test(word));
    });
    fc.assert(property, { seed: 8, numRuns: 5000 });
  });
});
