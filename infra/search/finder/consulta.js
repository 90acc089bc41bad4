// The query language of the offline finder. It depends on nothing, so that it still runs when Legajo does not.
/* global window */
'use strict';

const FIELDS = {
  identificador: 'id',
  titulo: 'title',
  autor: 'author',
  lugar: 'place',
  idioma: 'language',
  editor: 'publisher',
  fecha: 'date',
  materia: 'subject',
  biblioteca: 'library',
  signatura: 'shelfmark',
  tipo: 'type',
  descripcion: 'description',
  procedencia: 'provenance',
  digitalizado: 'digitized',
  formato: 'format',
};
const PLAIN_LETTERS = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i', ς: 'σ' };
const TOKEN = /[()]|[\p{L}\p{M}]+:(?=[^\s/])|["“«][^"”»]*["”»]?\*?|[^\s()"“«]+/gu;

/** Words with a space on each side of each. Line ends stay, so that a phrase does not run from one value into the next. */
function fold(text) {
  return ` ${text} `
    .replace(/l·(?=l)/gi, 'l')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\u00AD\u02B9-\u02BF]/gu, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\n]/gu, ' $& ')
    .replace(/[^\p{L}\p{N}\n]+/gu, ' ');
}

/** Folded on first use, and kept. With no field, all of them. */
function wordsIn(work, field = '') {
  work.words ??= {};
  return (work.words[field] ??= fold(field ? (work.fields[field] ?? '') : Object.values(work.fields).join('\n')));
}

function termTest(text, field) {
  const range = /^(\d{4})?\.\.(\d{4})?$/.exec(text);
  if (range) {
    const [, from = '0000', to = '9999'] = range;
    return (work) => (work.fields[field ?? 'date']?.match(/\d{4}/g) ?? []).some((year) => year >= from && year <= to);
  }
  const words = /\*["”»]?$/.test(text) ? fold(text).trimEnd() : fold(text);
  return (work) => words.trim() === '' || wordsIn(work, field).includes(words);
}

function fieldCalled(label) {
  const name = fold(label).trim();
  const known = Object.entries(FIELDS).find((names) => names.includes(name));
  if (known) return known[1];
  throw new SyntaxError(`Campo desconocido · Unknown field: ${name} (${Object.values(FIELDS).join(', ')})`);
}

/** A function that tells whether a work matches. Throws a SyntaxError for a malformed query. */
function testOf(query) {
  const tokens = query.match(TOKEN) ?? [];
  const skip = (...spellings) => spellings.includes(tokens[0]) && tokens.shift();
  const refuse = () => {
    throw new SyntaxError(`Consulta mal formada en · Malformed query at: ${tokens.join(' ') || `${query} ‸`}`);
  };

  function alternatives(field) {
    const tests = [conjunction(field)];
    while (skip('OR', 'O')) tests.push(conjunction(field));
    return (work) => tests.some((test) => test(work));
  }

  function conjunction(field) {
    const tests = [operand(field)];
    while (skip('AND', 'Y') || ![undefined, ')', 'OR', 'O'].includes(tokens[0])) tests.push(operand(field));
    return (work) => tests.every((test) => test(work));
  }

  function operand(field) {
    if ([undefined, ')', 'OR', 'O', 'AND', 'Y'].includes(tokens[0])) refuse();
    if (skip('NOT', 'NO')) {
      const test = operand(field);
      return (work) => !test(work);
    }
    if (skip('(')) {
      const test = alternatives(field);
      return skip(')') ? test : refuse();
    }
    const token = tokens.shift();
    const isLabel = /^[\p{L}\p{M}]+:$/u.test(token) && !query.includes(`${token} `);
    return isLabel ? operand(fieldCalled(token)) : termTest(token, field);
  }

  if (tokens.length === 0) return () => true;
  const test = alternatives();
  return tokens.length === 0 ? test : refuse();
}

window.testOf = testOf;
