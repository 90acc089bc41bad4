import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { guessCodePage } from './code-page';

export interface DecodedText {
  /** Without its byte-order mark. */
  readonly text: string;
  /** In lower case: `utf-8`, `utf-16le`, `windows-1252`… */
  readonly encoding: string;
  /** The bytes are not clean Unicode and name no encoding, so accents may have been misread. Worth a warning. */
  readonly guessed: boolean;
}

// UTF-32LE stands before UTF-16LE, whose mark is the start of its own.
const BYTE_ORDER_MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

const UTF8_RUN = /((?:[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}){1,4096})/;
const SAMPLE_BYTES = 4096;

/** Reads a text file as people really save it. Any bytes give some text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const unicode = wideEncodingOf(buffer) ?? (isUtf8(buffer) ? 'utf-8' : undefined);
  if (unicode !== undefined) return { text: decode(buffer, unicode), encoding: unicode, guessed: false };

  const mended = mendUtf8(buffer);
  if (mended !== undefined) return { text: mended, encoding: 'utf-8', guessed: true };

  const encoding = guessCodePage(buffer);
  return { text: decode(buffer, encoding), encoding, guessed: true };
}

/** Lines end in CRLF, CR or LF. The end of the last line does not start another. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** UTF-16 or UTF-32, by the mark or else by the zero half of every digit, separator and Latin letter. */
export function wideEncodingOf(bytes: Uint8Array): (typeof BYTE_ORDER_MARKS)[number][0] | undefined {
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES));
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => sample.toString('hex', 0, 4).startsWith(mark));
  if (marked) return marked[0];
  if (!sample.includes(0)) return undefined;

  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 10) || Math.min(even, odd) * 4 > Math.max(even, odd)) {
    return undefined;
  }
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 into which a few Windows-1252 letters were pasted. Read whole in a code page, all its other accents would break. */
function mendUtf8(bytes: Buffer): string | undefined {
  let sound = 0;
  let stray = 0;
  const parts = bytes.toString('latin1').split(UTF8_RUN);
  const decoded = parts.map((part, index) => {
    const run = Buffer.from(part, 'latin1');
    if (index % 2 === 1 && isUtf8(run)) {
      sound += run.toString().length;
      return run.toString();
    }
    for (const byte of run) if (byte > 0x7f) stray += 1;
    return decode(run, 'windows-1252');
  });
  return sound >= stray ? decoded.join('').replace(/^\uFEFF/, '') : undefined;
}
