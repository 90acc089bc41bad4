import { algorithmCalled, algorithmOfDigest, labelOf } from '../checksums/algorithm';
import { bytesOf, type ByteString, MAX_LINE_BYTES, quote, readLines, toByteString } from '../checksums/lines';
import { namesAfterDigest } from '../checksums/parse-list';
import type { Algorithm } from '../digests';
import { type DeliveredPath, pathFromBytes, pathFromText } from '../naming/delivered-path';
import { error, type Problem } from '../problem';

export interface ManifestLine {
  readonly digest: string;
  /** The ways to read the path, still percent-encoded. */
  readonly names: readonly ByteString[];
  /** md5sum's `*` stands before the path. */
  readonly starred: boolean;
}

/** What a file at a bag's root is, if it is a manifest. The algorithm is missing when it is not one of ours. */
export function manifestNamed(path: string): { kind: 'payload' | 'tag'; algorithm: Algorithm | undefined } | undefined {
  const [, tag, algorithm] = /^(tag)?manifest-([\w-]+)\.txt$/.exec(path) ?? [];
  return algorithm === undefined ? undefined : { kind: tag ? 'tag' : 'payload', algorithm: algorithmCalled(algorithm) };
}

/** Reads a manifest of one of our packages. `file` is the name that problems give it. Paths start at the bag's root. */
export function parseManifest(
  bytes: Uint8Array,
  algorithm: Algorithm,
  file = `manifest-${algorithm}.txt`,
): { entries: { path: DeliveredPath; digest: string }[]; problems: Problem[] } {
  const { lines, problems } = parseManifestLines(bytes, algorithm, pathFromText(file));
  const entries: { path: DeliveredPath; digest: string }[] = [];
  for (const { digest, names } of lines) {
    const name = decodePercents(names.at(-1) ?? '');
    const path = pathFromBytes(bytesOf(name));
    if (leavesBag(name)) problems.push(outsideBag(name, pathFromText(file)));
    else entries.push({ path, digest });
  }
  return { entries, problems };
}

export function parseManifestLines(
  bytes: Uint8Array,
  algorithm: Algorithm,
  file: DeliveredPath,
): { lines: ManifestLine[]; problems: Problem[] } {
  const lines: ManifestLine[] = [];
  const format = {
    file,
    code: 'checksum-line-unreadable',
    expected: `a whole ${labelOf(algorithm)} digest and a path`,
  };
  const problems = readLines(toByteString(bytes), format, (line) => {
    const [, digest = '', rest = ''] = /^[ \t]*([\da-f]+)[ \t](.*)$/i.exec(line) ?? [];
    const names = namesAfterDigest(rest).map(withoutLeadingDot);
    if (line.length > MAX_LINE_BYTES || algorithmOfDigest(digest) !== algorithm || names.includes('')) return false;
    lines.push({ digest: digest.toLowerCase(), names, starred: rest.startsWith('*') });
    return true;
  });
  return { lines, problems };
}

export function withoutLeadingDot(name: ByteString): ByteString {
  return name.replace(/^\.[/\\]/, '');
}

/** RFC 8493 encodes these three characters, and no other. */
export function decodePercents(name: ByteString): ByteString {
  return name.replace(/%(0A|0D|25)/gi, (escape) => decodeURIComponent(escape));
}

/** On any system: from the root, a drive, a home folder or a variable, or by way of `..`. */
export function leavesBag(name: ByteString): boolean {
  return /^([/\\]|[a-z]:|~[\w.-]*[/\\]|%\w+%[/\\])|(^|[/\\])\.\.([/\\]|$)/i.test(name);
}

export function outsideBag(name: ByteString, file: DeliveredPath): Problem {
  const message = `${file} lists ${quote(name)}, which is outside the bag and was not read. Make the bag again.`;
  return error('bag-path-outside', message, file);
}
