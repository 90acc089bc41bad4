/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

// Scripts that are written without spaces are searched as phrases of single characters.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
const LONGEST_WORD = 64;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}]){1,${LONGEST_WORD}}`, 'gu');

/** Without case, accents or punctuation. Records and queries both go through here, so they cannot disagree. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/l·(?=l)/gi, 'l')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\u00AD\u02B9-\u02BF]/gu, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return plain.match(WORD) ?? [];
}

/** The same for every spelling that a search takes as the same. */
export function folded(text: string): string {
  return wordsOf(text).join(' ');
}
