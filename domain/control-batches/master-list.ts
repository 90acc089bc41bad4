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
const FIELD = /["“]([^"“”]*)["”]|([^\t;|"“”]+)/g;

/** Too few accents to tell a code page by are the rule in a list of names. */
const USUAL_CODE_PAGES = ['windows-1252', 'macroman'];

export function isMasterList(path: DeliveredPath): boolean {
  return /(^|[ _-])list[ _-]?fich(\.(txt|csv))+$/i.test(nameOf(path));
}

export function hasExtension(name: string): boolean {
  return ENDS_IN_EXTENSION.test(name);
}

/** The names in a `…_listfich.txt`: one reading if it is in Unicode, and otherwise one for each likely code page. */
export function readMasterList(bytes: Uint8Array): string[][] {
  const guesses = codePagesOf(bytes);
  const others = guesses.length === 0 ? [] : [...guesses.slice(1), ...USUAL_CODE_PAGES];
  const texts = [decodeText(bytes).text, ...others.map((codePage) => decode(Buffer.from(bytes), codePage))];
  return [...new Set(texts)].map((text) => [...new Set(splitLines(text).flatMap(namesInLine))]);
}

/** Beside a name with its extension, the other fields of a line are columns of a table: a number, a date, a note. */
function namesInLine(line: string): string[] {
  if (line.length > MAX_LINE_LENGTH || /^\s*#/.test(line)) return [];
  const pieces = [...line.matchAll(FIELD)]
    .flatMap(([, quoted, plain = '']) => quoted ?? plain.split(AFTER_A_NAME))
    .map((piece) => piece.replace(/[\p{Cc}\p{Cf}\uFFFE\uFFFF]/gu, '').replace(/^[\s,]+/, ''))
    .map((piece) => piece.trim().normalize());
  const names = pieces.filter(hasExtension);
  return names.length > 0 ? names : pieces.filter(Boolean);
}
