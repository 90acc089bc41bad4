import { createHash } from 'node:crypto';
import type { Fixity } from '../digests';
import { type BagInfo, isOxum, OXUM } from './bag-info';
import { BAG_INFO, DECLARATION, isPayload } from './layout';
import { leavesBag } from './manifest';

const ALGORITHMS_WRITTEN = ['md5', 'sha256'] as const;

export interface TagFile {
  readonly path: string;
  readonly content: Buffer;
}

/**
 * The tag files of a BagIt 1.0 bag, the same bytes for the same payload in any order. `bagit.txt` comes last, as it must
 * be written: a folder without it is no package. A `Payload-Oxum` in `info` gives way to the true one.
 */
export function tagFiles(payload: readonly ({ readonly path: string } & Fixity)[], info: BagInfo): TagFile[] {
  const files = payload.toSorted(byPath);
  const misfit = files.find(({ path }, at) => !isPayload(path) || leavesBag(path) || path === files[at - 1]?.path);
  if (misfit) throw new Error(`A payload path must lie under data/, and come once: ${misfit.path}`);

  const oxum = `${files.reduce((sum, { size }) => sum + size, 0)}.${files.length}`;
  const declaration = tagFile(DECLARATION, ['BagIt-Version: 1.0', 'Tag-File-Character-Encoding: UTF-8']);
  const described = [
    tagFile(BAG_INFO, [...info.filter((entry) => !isOxum(entry)), [OXUM, oxum] as const].map(infoLine)),
    ...ALGORITHMS_WRITTEN.map((algorithm) =>
      tagFile(
        `manifest-${algorithm}.txt`,
        files.map((file) => manifestLine(file[algorithm], file.path)),
      ),
    ),
  ];
  const listed = [declaration, ...described].sort(byPath);
  const tagManifests = ALGORITHMS_WRITTEN.map((algorithm) =>
    tagFile(
      `tagmanifest-${algorithm}.txt`,
      listed.map(({ path, content }) => manifestLine(createHash(algorithm).update(content).digest('hex'), path)),
    ),
  );
  return [...described, ...tagManifests, declaration];
}

function tagFile(path: string, lines: readonly string[]): TagFile {
  return { path, content: Buffer.from(lines.map((line) => `${line}\n`).join('')) };
}

/** Neither md5sum nor bagit.py decodes `%25`, so a `%` is encoded only where it would be misread. */
function manifestLine(digest: string, path: string): string {
  return `${digest}  ${path.replace(/[\r\n]|%(?=0A|0D|25)/gi, (character) => encodeURIComponent(character))}`;
}

/** Readers disagree on what ends a line and on how to unfold one, so a value stays on a single line. */
function infoLine([label, value]: BagInfo[number]): string {
  if (!/^[^\s:\p{Cc}]+$/u.test(label)) throw new Error(`Not a label for bag-info.txt: ${JSON.stringify(label)}`);
  return `${label}: ${value.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim()}`;
}

function byPath(one: { path: string }, other: { path: string }): number {
  return one.path < other.path ? -1 : Number(one.path > other.path);
}
