import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { decodeMarc8 } from './marc8';
import { oddAsLatin1, oddAsMarc8, lettersKnownIn } from './plausibility';

export interface Encoding {
  readonly name: string;
  /** Takes a character for each byte. */
  readonly decode: (bytes: string) => string;
}

/** What a record says of itself. It decides only where the bytes read well in two encodings. */
export interface Clues {
  readonly declared: Encoding;
  /** From field 008. */
  readonly language: string;
  readonly hasWrongLengths: boolean;
}

const HIGH_BYTES = /[\x80-\xFF]/g;
const UTF8_CHARACTER = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;
const UTF8_CHARACTER_OR_STRAY = new RegExp(`${UTF8_CHARACTER.source}|${HIGH_BYTES.source}`, 'g');
// eslint-disable-next-line no-control-regex -- MARC-8 changes its character set with ESC
const MARC_8_ESCAPE = /\x1B[($),gbp-]/;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

export const UTF_8: Encoding = { name: 'UTF-8', decode: (bytes) => bytesOf(bytes).toString() };
export const MARC_8: Encoding = { name: 'MARC-8', decode: decodeMarc8 };
const LATIN_1: Encoding = { name: 'Latin-1', decode: (bytes) => decode(bytesOf(bytes), 'windows-1252') };
const MIXED: Encoding = {
  name: 'UTF-8 with some Latin-1 in it',
  decode: (bytes) =>
    bytes.replace(UTF8_CHARACTER_OR_STRAY, (found) => (found.length > 1 ? UTF_8 : LATIN_1).decode(found)),
};

/** By the record's bytes, given with a character for each. It is in doubt if nothing in the record settles it. */
export function encodingOf(bytes: string, clues: Clues): { encoding: Encoding; inDoubt?: boolean } {
  if (bytes.search(HIGH_BYTES) < 0) return { encoding: MARC_8_ESCAPE.test(bytes) ? MARC_8 : clues.declared };
  if (isUtf8(bytesOf(bytes))) return { encoding: underUtf8(UTF_8.decode(bytes), clues) ?? UTF_8 };
  if (MARC_8_ESCAPE.test(bytes)) return { encoding: MARC_8 };

  const strays = bytes.replace(UTF8_CHARACTER, '').match(HIGH_BYTES) ?? [];
  if ((bytes.match(UTF8_CHARACTER) ?? []).length >= strays.length) return { encoding: MIXED };

  const [marc8, latin1] = [MARC_8.decode(bytes).normalize('NFC'), LATIN_1.decode(bytes)];
  const lead =
    oddAsLatin1(latin1) - oddAsMarc8(marc8) ||
    lettersKnownIn(clues.language, marc8) - lettersKnownIn(clues.language, latin1);
  if (lead === 0) return clues.declared === MARC_8 ? { encoding: MARC_8, inDoubt: true } : { encoding: LATIN_1 };
  return { encoding: lead > 0 ? MARC_8 : LATIN_1 };
}

/** Some program took the record for Latin-1 and "converted" it to UTF-8: `ö` became `Ã¶`, or `èo` if it was MARC-8. */
function underUtf8(text: string, { declared, hasWrongLengths }: Clues): Encoding | undefined {
  if (/[\u0100-\uFFFF]/.test(text)) return undefined;
  const wasMarc8 = (): boolean =>
    (declared === MARC_8 || hasWrongLengths) &&
    oddAsLatin1(text) * 2 > (text.match(HIGH_BYTES) ?? []).length &&
    oddAsMarc8(MARC_8.decode(text).normalize('NFC')) === 0;
  const inner = isUtf8(bytesOf(text)) ? UTF_8 : wasMarc8() ? MARC_8 : undefined;
  return (
    inner && {
      name: `${inner.name} that was encoded again as UTF-8`,
      decode: (bytes) => inner.decode(UTF_8.decode(bytes)),
    }
  );
}
