import { decode } from 'iconv-lite';
import { codePagesOf } from '../checksums/lines';
import { type DeliveredPath, nameOf } from '../naming/delivered-path';
import { decodeText, splitLines } from '../text/decode';

/** Room for a quarter of a million names. */
export const MAX_MASTER_LIST_BYTES = 10_000_000;
/** No path is this long. */
const MAX_LINE_LENGTH = 4096;

const EXTENSION = String.raw`\.(?=\d?[a-z])[a-z\d]{2,5}`;
const ENDS_IN_EXTENSION = new RegExp(`.${EXTENSION}$`, 'i');
/** A name may hold commas and spaces, so they part two names only after an extension. */
const AFTER_A_NAME = new RegExp(String.raw`(?<=${EXTENSION})\.?(?:\s*,\s*|\s+|$)`, 'i');
/** `Sta.Ana 2.tif` only seems to be two names. */
const AFTER_A_NAME_WITH_DOTS = new RegExp(String.raw`(?<=${EXTENSION})\.?(?:\s*,\s*|\s*$)`, 'i');
/** What Windows' `DIR` and `md5sum` write before a name: its date, time and size, or its digest. */
const BEFORE_A_NAME = /^\s*(?:[\d/.-]{8,10}\s+\d\d?:\d\d(?:\s*[ap]\.? ?m\.?)?\s+\d[\d.,]*\s+|[\da-f]{32,128} [ *])/i;
const ROW_NUMBER = /^\s*"?(\d+)"?\s*[\t;|,](?=.*[^\s;|,])/;
const FIELD = /["“]([^"“”]*)["”]|([^\t;|"“”]+)/g;

/** Too few accents to tell a code page by are the rule in a list of names. */
const USUAL_CODE_PAGES = ['windows-1252', 'macroman'];

export function isMasterList(path: DeliveredPath): boolean {
  return /(^|[ _-])list[ _-]?fich(\.(txt|csv))+$/i.test(nameOf(path));
}

export function hasExtension(name: string): boolean {
  return ENDS_IN_EXTENSION.test(name);
}

/** The ways to read the names in a `…_listfich.txt`, the likeliest first. Unless it is in Unicode, each code page gives some. */
export function readMasterList(bytes: Uint8Array): string[][] {
  const guesses = codePagesOf(bytes);
  const others = guesses.length === 0 ? [] : [...guesses.slice(1), ...USUAL_CODE_PAGES];
  const texts = [decodeText(bytes).text, ...others.map((codePage) => decode(Buffer.from(bytes), codePage))];
  return [...new Set(texts)].flatMap((text) => {
    const lines = splitLines(text).filter((line) => line.length <= MAX_LINE_LENGTH && !/^\s*#/.test(line));
    const rows = withoutRowNumbers(lines).map((line) => line.replace(BEFORE_A_NAME, ''));
    return [AFTER_A_NAME, AFTER_A_NAME_WITH_DOTS].map((end) => [
      ...new Set(rows.flatMap((row) => namesInLine(row, end))),
    ]);
  });
}

/** In a row with no extension to tell its name by, the number could be taken for the master `1.tif` of another work. */
function withoutRowNumbers(lines: readonly string[]): readonly string[] {
  const numbers = lines.flatMap((line) => ROW_NUMBER.exec(line)?.[1] ?? []).map(Number);
  if (numbers.length < 2 || numbers.some((number, at) => number !== (numbers[0] ?? 0) + at)) return lines;
  return lines.map((line) => (namesInLine(line).some(hasExtension) ? line : line.replace(ROW_NUMBER, '')));
}

/** Beside a name with its extension, the other fields of a line are columns of a table: a number, a date, a note. */
function namesInLine(line: string, end = AFTER_A_NAME): string[] {
  const pieces = [...line.matchAll(FIELD)]
    .flatMap(([, quoted, plain = '']) => quoted ?? plain.split(end))
    .map((piece) => piece.replace(/[\p{Cc}\p{Cf}\uFFFE\uFFFF]/gu, '').replace(/^[\s,]+/, ''))
    .map((piece) => piece.trim().normalize());
  const names = pieces.filter(hasExtension);
  return names.length > 0 ? names : pieces.filter(Boolean);
}
