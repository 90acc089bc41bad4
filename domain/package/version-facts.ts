import { isPayload } from '../bagit/layout';
import { sizeOf } from '../batches';
import type { Fixity } from '../digests';

const MANIFEST = 'manifest-md5.txt';

/** What differs from one version of a package to the next, besides its title and its records. */
export interface VersionFacts {
  readonly version: number;
  /** Of the payload, as `bytes` is. */
  readonly fileCount: number;
  readonly bytes: number;
  readonly manifestMd5: string;
}

/** `files` is the whole bag, tag files included. */
export function versionFactsOf(version: number, files: readonly ({ readonly path: string } & Fixity)[]): VersionFacts {
  const manifest = files.find(({ path }) => path === MANIFEST);
  if (!manifest) throw new Error(`Version ${version} has no ${MANIFEST}.`);
  const payload = files.filter(({ path }) => isPayload(path));
  return { version, fileCount: payload.length, bytes: sizeOf(payload), manifestMd5: manifest.md5 };
}
