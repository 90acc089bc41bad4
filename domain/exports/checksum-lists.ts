import type { TagFile } from '../bagit/write';
import type { Fixity } from '../digests';

/** For an export that is no bag, and so has no manifests. `md5sum -c` and `sha256sum -c` read them in its folder. */
export function checksumLists(files: readonly ({ readonly path: string } & Fixity)[]): TagFile[] {
  return (['md5', 'sha256'] as const).map((algorithm) => ({
    path: `checksums.${algorithm}`,
    content: Buffer.from(files.map((file) => `${file[algorithm]}  ${file.path}\n`).join('')),
  }));
}
