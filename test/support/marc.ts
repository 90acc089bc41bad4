/** `['001', 'B-12']`, or `['245', '10$aTitle$cAuthor']` with its two indicators first. */
export type MarcField = [tag: string, content: string];

export interface MarcOptions {
  encoding?: 'utf-8' | 'marc-8' | 'latin-1';
  /** What the leader says, if not the truth. A Latin-1 record says MARC-8, having no code of its own. */
  declares?: 'utf-8' | 'marc-8';
  /** Leader 06 and 07: `am` is a book, `as` a serial, `x ` holdings. */
  type?: string;
  /** Added to every stated length. */
  lengthError?: number;
}

const ANSEL: Record<string, string> = {
  Ł: '\xA1', Ø: '\xA2', ł: '\xB1', ø: '\xB2', æ: '\xB5', œ: '\xB6', '·': '\xA8', '¿': '\xC5', '¡': '\xC6', ß: '\xC7',
  '\u0300': '\xE1', '\u0301': '\xE2', '\u0302': '\xE3', '\u0303': '\xE4', '\u0304': '\xE5', '\u0307': '\xE7',
  '\u0308': '\xE8', '\u030C': '\xE9', '\u030A': '\xEA', '\u0327': '\xF0', '\u0328': '\xF1',
}; // prettier-ignore

const ENCODERS = {
  'utf-8': (text: string) => Buffer.from(text),
  'latin-1': (text: string) => Buffer.from(text, 'latin1'),
  'marc-8': (text: string) => {
    const accentsFirst = text.normalize('NFD').replace(/(\P{M})(\p{M}+)/gu, '$2$1');
    const reference = (letter: string) => `&#x${letter.codePointAt(0)?.toString(16).padStart(4, '0')};`;
    return Buffer.from(
      accentsFirst.replace(/\P{ASCII}/gu, (letter) => ANSEL[letter] ?? reference(letter)),
      'latin1',
    );
  },
};

/** One ISO 2709 record. A file of several is their concatenation. */
export function iso2709(fields: MarcField[], options: MarcOptions = {}) {
  const { encoding = 'utf-8', declares = encoding, type = 'am', lengthError = 0 } = options;
  const digits = (number: number, width: number) => String(number).padStart(width, '0');
  const values = fields.map(([, content]) => ENCODERS[encoding](`${content.replaceAll('$', '\x1F')}\x1E`));

  let start = 0;
  let directory = '';
  for (const [at, [tag]] of fields.entries()) {
    directory += tag + digits(values[at].length + lengthError, 4) + digits(start, 5);
    start += values[at].length + lengthError;
  }
  const base = 24 + directory.length + 1;
  const leader = `${digits(base + start + 1, 5)}n${type} ${declares === 'utf-8' ? 'a' : ' '}22${digits(base, 5)}   4500`;
  return Buffer.concat([Buffer.from(`${leader}${directory}\x1E`), ...values, Buffer.from('\x1D')]);
}

export function marcBook(
  title: string,
  { id = 'B-1', language = 'spa', ...options }: MarcOptions & { id?: string; language?: string } = {},
) {
  const fixed = `${'010101s1901    sp'.padEnd(35)}${language} d`;
  return iso2709(
    [
      ['001', id],
      ['008', fixed],
      ['245', `00$a${title}`],
    ],
    options,
  );
}

export function marcHoldings(of: string, library: string, options: MarcOptions = {}) {
  return iso2709(
    [
      ['001', `H-${of}`],
      ['004', of],
      ['852', `  $a${library}`],
    ],
    { type: 'x ', ...options },
  );
}
