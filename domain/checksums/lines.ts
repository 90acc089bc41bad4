import { isUtf8 } from 'node:buffer';
import type { DeliveredBytes } from '../delivery/entry';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { error, type Problem } from '../problem';
import { decodeText, wideEncodingOf } from '../text/decode';

/** Room for a million files, and still within the longest string that Node can hold. */
export const MAX_LIST_BYTES = 350_000_000;
/** No path is this long. */
export const MAX_LINE_BYTES = 32_768;
const MAX_LINES_NAMED = 20;
const QUOTED_LENGTH = 100;

/**
 * Text with one character for each byte. A list holds names as the disc had them, in any encoding or in several, so
 * they are decoded only when they do not match a file as they are.
 */
export type ByteString = string;

export function bytesOf(text: ByteString): Buffer {
  return Buffer.from(text, 'latin1');
}

/** UTF-16 and UTF-32 become UTF-8; all else stays as it is, less its byte-order mark. */
export function toByteString(bytes: Uint8Array): ByteString {
  const narrow = wideEncodingOf(bytes) === undefined ? bytes : Buffer.from(decodeText(bytes).text);
  const text = Buffer.from(narrow.buffer, narrow.byteOffset, narrow.byteLength).toString('latin1');
  return text.replace(/^\xEF\xBB\xBF/, '');
}

/** The code pages to try on names that are not UTF-8. A Windows console writes 850, which no detector tells from 1252. */
export function codePagesOf(bytes: Uint8Array): string[] {
  return isUtf8(bytes) || wideEncodingOf(bytes) !== undefined ? [] : [decodeText(bytes).encoding, 'cp850'];
}

/** `trim` would also take 0xA0, the second byte of `à`. */
export function trimBlanks(text: ByteString): ByteString {
  return text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '');
}

interface LineFormat {
  readonly file: DeliveredPath;
  readonly code: string;
  /** Ends the sentence "Each line must hold…". */
  readonly expected: string;
}

/** Gives each line that is not blank to `take`, and returns an error for each one that it does not accept. */
export function readLines(text: ByteString, format: LineFormat, take: (line: ByteString) => boolean): Problem[] {
  const { file, code, expected } = format;
  const problems: Problem[] = [];
  let number = 0;
  let unreadable = 0;
  for (const [, line = ''] of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    number += 1;
    // Ctrl-Z is how DOS tools end a file.
    if (trimBlanks(line) === '' || line === '\x1A' || take(line)) continue;
    unreadable += 1;
    if (unreadable > MAX_LINES_NAMED) continue;
    const where = `Line ${number} of ${pathToText(file)}`;
    problems.push(error(code, `${where} cannot be read: ${quote(line)}. Each line must hold ${expected}.`, file));
  }
  if (unreadable > MAX_LINES_NAMED) {
    const more = unreadable - MAX_LINES_NAMED;
    problems.push(error(code, `${more} more lines of ${pathToText(file)} cannot be read.`, file));
  }
  return problems;
}

export function quote(text: ByteString): string {
  const start = bytesOf(text.slice(0, QUOTED_LENGTH)).toString();
  return `"${start.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')}${text.length > QUOTED_LENGTH ? '…' : ''}"`;
}

/** The whole of a list or a tag file, or the reason why it is refused unread. */
export async function readWithinLimit(
  file: { readonly path: DeliveredPath; readonly size: number },
  bytes: DeliveredBytes,
): Promise<{ content: Uint8Array } | { refusal: Problem }> {
  if (file.size <= MAX_LIST_BYTES) return { content: await bytes.read(file.path) };
  const limit = `${MAX_LIST_BYTES / 1e6} MB`;
  const message = `${pathToText(file.path)} is over the limit of ${limit} for checksum lists and tag files. Deliver the work in smaller parts.`;
  return { refusal: error('checksum-list-too-large', message, file.path) };
}
