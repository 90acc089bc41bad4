// MARC-8's accents have the codes of Latin-1's accented letters, so `Pérez` in one is `Přez` in the other. Nothing in
// the bytes marks which was meant: the reading that looks more like writing is the right one.

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'gu');

const ODD_AS_MARC_8 = anyOf(
  /\uFFFD/u,
  // An accent that joins no letter. The ligature of romanised Russian never does.
  /(?!\u0361)\p{M}/u,
  /(?![ȘșȚțḌḍḤḥḶḷṂṃṄṅṆṇṚṛṢṣṬṭẒẓ])[\u01DD-\u0233\u1E00-\u1E9F]/u,
  /[aeou][ąęįų]/u,
  /(?<![itzkpITZKP])\u0361/u,
  /\d[ð®]|Ł\p{Lu}\p{Ll}|ℓ\p{L}|\p{L}[ß€]\p{Lu}|€\p{L}/u,
);

const ODD_AS_LATIN_1 = anyOf(
  /\uFFFD/u,
  // What MARC-8's grave, acute, circumflex, tilde, macron, breve and umlaut look like before their vowel.
  /[àâåæè][aeiouy]|á[aeoy]|ã[aiu]|ä[aeo]|[âä]n(?=[aeiou])|[ãð]c|ë\p{L}ì/u,
  /[à-ÿ]\p{Lu}/u,
  /\p{L}[¢-©¬¯±µ¶¸¼-¾]|[¢-¦¬¯±-³¶¸¹]\p{L}|Ã ?\d/u,
);

const ALPHABETS: Readonly<Record<string, string>> = {
  spa: 'áéíóúñüºª¡',
  glg: 'áéíóúñüºª',
  baq: 'áéíóúñü',
  cat: 'àçèéíïòóúü·',
  por: 'áàâãçéêíóôõúºª',
  fre: 'àâçéèêëîïôùûüœ',
  ita: 'àèéìòù',
  ger: 'äöüß',
  swe: 'åäöé',
  fin: 'äö',
  cze: 'čďěňřšťůž',
  slo: 'čďľňšťž',
  slv: 'čšž',
  hrv: 'čćđšž',
  pol: 'ąćęłńśźż',
  lit: 'ąčęėįšųūž',
};
/** For a record that names no language. */
const WESTERN = 'áàâãçéèêíóôõúñü';

export function oddAsMarc8(reading: string): number {
  return reading.match(ODD_AS_MARC_8)?.length ?? 0;
}

export function oddAsLatin1(reading: string): number {
  return reading.match(ODD_AS_LATIN_1)?.length ?? 0;
}

/** How many of a text's letters beyond ASCII belong to a language, given by its MARC code. */
export function lettersKnownIn(language: string, reading: string): number {
  const alphabet = /^(?!und)[a-z]{3}$/.test(language) ? ALPHABETS[language] : WESTERN;
  return alphabet === undefined ? 0 : (reading.match(new RegExp(`[${alphabet}]`, 'gi'))?.length ?? 0);
}
