import { HEAD_BYTES } from '../delivery/entry';
import { type Algorithm, ALGORITHMS } from '../digests';
import { type DeliveredPath, nameOf } from '../naming/delivered-path';
import { splitLines } from '../text/decode';
import { algorithmCalled } from './algorithm';
import { type ByteString, toByteString, trimBlanks } from './lines';
import { isComment, parseLine } from './parse-list';

const ALGORITHM = 'md5|sha[-_]?(?:1|224|256|384|512)';
const NAMES_ALGORITHM = new RegExp(`(?:${ALGORITHM})(?!\\d)`, 'gi');
const LIST_EXTENSION = new RegExp(`\\.(?:${ALGORITHM})(?:sums?)?(?:\\.txt)?$`, 'i');
const SUMS_FILE = new RegExp(`^(?:${ALGORITHM})sums?(?:\\.txt)?$`, 'i');
const HASH_SIDECAR = /(?<=.)_hash\.txt$/i;
const TEXT_NAME = /^[^.]*$|\.(txt|lst|list|log|sha|sums?|hash|checksums?|digests?)$/i;
const HINT = /md5|sha[-_]?\d|shasum|checksum|hash|digest|manifest|fixity|sumas|\.(sha|sums?)$/i;
// Their digests are as long as SHA-2's, so every file would seem damaged.
const OTHER_ALGORITHM = /b[23]sum|blake[23]|sha3(sum|[-_]?(224|256|384|512))/i;

const AS_TOOLS_WRITE = /^\\?([\da-f]+ [ *]\S|[\w-]+ ?\()/i;
const TWO_COLUMNS = /^\w+ [ *]\S/;
const HOLDS_DIGEST = /[\da-f]{24}/i;

/** The more a file's name promises, the less its content has to prove, so that a damaged list is still read as one. */
export function isChecksumList(name: string, head: Uint8Array): boolean {
  const certain = isNamedAsList(name);
  if (!certain && (!TEXT_NAME.test(name) || OTHER_ALGORITHM.test(name))) return false;

  const lines = linesOf(head);
  const most = (test: (line: ByteString) => boolean): boolean =>
    lines.length > 0 && lines.filter(test).length * 2 >= lines.length;
  if (!certain && !HINT.test(name)) return most((line) => AS_TOOLS_WRITE.test(line) && namesFile(line));

  if (lines.some((line) => parseLine(line) !== undefined)) return true;
  if (certain) return !lines.some((line) => line.includes('\0'));
  const namesAlgorithm = lines.some((line) => algorithmCalled(trimBlanks(line)));
  if (HASH_SIDECAR.test(name) && (namesAlgorithm || lines.length === 0)) return true;
  return most((line) => HOLDS_DIGEST.test(line) || (/checksum/i.test(name) && TWO_COLUMNS.test(line)));
}

/** What the lists among these files are likely to need, going by their names alone. */
export function algorithmsNamedBy(paths: readonly DeliveredPath[]): Algorithm[] {
  const named = new Set(
    paths
      .map(nameOf)
      .filter((name) => isNamedAsList(name) || TEXT_NAME.test(name))
      .flatMap((name) => name.match(NAMES_ALGORITHM) ?? [])
      .map(algorithmCalled),
  );
  return ALGORITHMS.filter((algorithm) => named.has(algorithm));
}

/** What a sidecar is named after: `p1.tif` for `p1.tif.md5`, `p1` for `p1_hash.txt`. */
export function subjectOf(list: DeliveredPath): DeliveredPath | undefined {
  const ending = [HASH_SIDECAR, LIST_EXTENSION, /\.(sha|hash|checksum|digest)$/i].find((end) => end.test(nameOf(list)));
  return ending && (list.replace(ending, '') as DeliveredPath);
}

function isNamedAsList(name: string): boolean {
  return LIST_EXTENSION.test(name) || SUMS_FILE.test(name);
}

function namesFile(line: ByteString): boolean {
  return (parseLine(line)?.names.length ?? 0) > 0;
}

function linesOf(head: Uint8Array): ByteString[] {
  const lines = splitLines(toByteString(head));
  const whole = head.length >= HEAD_BYTES && lines.length > 1 ? lines.slice(0, -1) : lines;
  return whole.filter((line) => /[^ \t]/.test(line) && !isComment(line));
}
