import type { Algorithm } from '../digests';
import type { DeliveredPath } from '../naming/delivered-path';
import type { Problem } from '../problem';
import { algorithmCalled, algorithmOfDigest } from './algorithm';
import { type ByteString, MAX_LINE_BYTES, readLines, toByteString, trimBlanks } from './lines';

export interface ListEntry {
  readonly algorithm: Algorithm;
  readonly digest: string;
  /** The ways to read the file's name, the most literal first. None if the line holds only a digest. */
  readonly names: readonly ByteString[];
}

const GNU_LINE = /^[ \t]*(?<escaped>\\)?(?<digest>[\da-f]+)(?:[ \t](?<name>.*))?$/i;
const BSD_LINE = /^[ \t]*(?<escaped>\\)?(?<tag>[\w-]+) ?\((?<name>.+)\) ?= ?(?<digest>[\da-f]+)[ \t]*$/i;
const GNU_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', '\\': '\\' };

const EXPECTED =
  'a whole MD5, SHA-1 or SHA-2 digest and a name, as md5sum writes them. ' +
  'In a sidecar the digest may stand alone, with the name of its algorithm on the next line';

/** Reads GNU and BSD lists, and sidecars in which a line with an algorithm's name follows the digests. */
export function parseList(list: DeliveredPath, bytes: Uint8Array): { entries: ListEntry[]; problems: Problem[] } {
  const entries: ListEntry[] = [];
  let labelled = 0;
  const format = { file: list, code: 'checksum-line-unreadable', expected: EXPECTED };
  const problems = readLines(toByteString(bytes), format, (line) => {
    if (isComment(line)) return true;
    const entry = parseLine(line);
    if (entry) {
      entries.push(entry);
      return true;
    }

    const algorithm = algorithmCalled(trimBlanks(line));
    if (algorithm === undefined) return false;
    const above = entries.slice(labelled);
    labelled = entries.length;
    return above.every((other) => other.algorithm === algorithm);
  });
  return { entries, problems };
}

export function isComment(line: ByteString): boolean {
  return /^[ \t]*[#;]/.test(line);
}

export function parseLine(line: ByteString): ListEntry | undefined {
  if (line.length > MAX_LINE_BYTES) return undefined;
  // Lists that were joined with `cat` have a byte-order mark in the middle.
  const plain = line.replace(/^\xEF\xBB\xBF/, '');
  const { escaped, tag, digest = '', name = '' } = (GNU_LINE.exec(plain) ?? BSD_LINE.exec(plain))?.groups ?? {};
  const algorithm = algorithmOfDigest(digest);
  if (algorithm === undefined || (tag !== undefined && algorithmCalled(tag) !== algorithm)) return undefined;

  const names = tag === undefined ? namesAfterDigest(name) : [name];
  // md5sum calls its standard input `-`.
  if (['', '-'].includes(names.at(-1) ?? '')) return { algorithm, digest: digest.toLowerCase(), names: [] };
  return { algorithm, digest: digest.toLowerCase(), names: escaped ? names.map(unescape) : names };
}

/** What follows the first blank. A name may really begin or end with a space, so that reading comes first. */
export function namesAfterDigest(rest: ByteString): ByteString[] {
  const literal = rest.replace(/^[ *]/, '');
  const trimmed = trimBlanks(rest).replace(/^\*/, '');
  return literal === trimmed ? [literal] : [literal, trimmed];
}

function unescape(name: ByteString): ByteString {
  return name.replace(/\\(.)/g, (escape, letter: string) => GNU_ESCAPES[letter] ?? escape);
}
