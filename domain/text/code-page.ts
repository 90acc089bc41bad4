import { analyse } from 'chardet';
import { decode, encodingExists } from 'iconv-lite';

const WESTERN = 'windows-1252';
const SAMPLE_BYTES = 65_536;

/** chardet's names for pages of Latin letters, and the page to read each with. */
const LATIN_PAGES = new Map([
  ['iso-8859-1', WESTERN],
  ['windows-1252', WESTERN],
  ['iso-8859-2', 'iso-8859-2'],
  ['windows-1250', 'windows-1250'],
  ['iso-8859-9', 'windows-1254'],
  ['windows-1254', 'windows-1254'],
  ['windows-1257', 'windows-1257'],
  ['windows-1258', 'windows-1258'],
]);

/** Below this many accented letters, chardet's verdict between Latin pages rests on the ASCII around them. */
const ENOUGH_ACCENTS = 12;
const CLEAR_LEAD = 15;

interface Candidate {
  readonly page: string;
  readonly confidence: number;
}

/** The legacy code page that text which is not Unicode is most likely in. Windows-1252 unless there is evidence. */
export function guessCodePage(bytes: Buffer): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - SAMPLE_BYTES / 16);
  const sample = bytes.toString('latin1', start, start + SAMPLE_BYTES);
  // Headers, digests and file names in ASCII would drown the few words that tell.
  const words = sample
    .split(/[\s,;]/)
    .filter((word) => /[\x80-\xFF]/.test(word))
    .join(' ');
  const high = words.replace(/[^\x80-\xFF]/g, '').length;
  const inRuns = (words.match(/[\x80-\xFF]{3,}/g) ?? []).join('').length;

  // Accents stand alone or in pairs among ASCII letters; other scripts fill whole words.
  if (inRuns * 2 >= high) return otherScript(Buffer.from(words, 'latin1')) ?? WESTERN;
  return high < ENOUGH_ACCENTS ? WESTERN : latinPage(Buffer.from(sample, 'latin1'));
}

function otherScript(words: Buffer): string | undefined {
  // The sample may end in the middle of a character.
  const fits = (page: string): boolean => !decode(words, page).slice(0, -1).includes('\uFFFD');
  return candidates(words).find(({ page }) => !LATIN_PAGES.has(page) && fits(page))?.page;
}

function latinPage(sample: Buffer): string {
  const ranked = candidates(sample).flatMap(({ page, confidence }) => {
    const readAs = LATIN_PAGES.get(page);
    return readAs === undefined ? [] : [{ page: readAs, confidence }];
  });
  const western = ranked.find(({ page }) => page === WESTERN)?.confidence ?? 0;
  return ranked.find(({ confidence }) => confidence >= western + CLEAR_LEAD)?.page ?? WESTERN;
}

function candidates(sample: Buffer): Candidate[] {
  return analyse(sample)
    .map(({ name, confidence }) => ({ page: name.toLowerCase(), confidence }))
    .filter(({ page, confidence }) => confidence > 0 && !page.startsWith('utf') && encodingExists(page));
}
