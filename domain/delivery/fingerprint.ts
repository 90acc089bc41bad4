import { createHash } from 'node:crypto';
import { BESIDE } from '../control-files/vocabulary';
import type { DeliveredPath } from '../naming/delivered-path';
import { isSoftware } from '../sip/interactive';
import { isLitter } from './litter';

export interface FingerprintedEntry {
  readonly path: DeliveredPath;
  /** A folder has none. */
  readonly sha256?: string;
}

/**
 * The same for two deliveries with the same depositor, folder name, names and bytes. Litter does not count, since
 * opening a folder is enough to change it, and neither do the files that lay beside the work. `keepsSoftware` is for an
 * interactive work, in whose software no file is litter.
 */
export function fingerprintOf(
  depositor: number,
  name: DeliveredPath,
  entries: readonly FingerprintedEntry[],
  keepsSoftware = false,
): string {
  const counts = ({ path, sha256 }: FingerprintedEntry): boolean =>
    sha256 === undefined ? !isLitter(path, 'folder') : !isLitter(path) || (keepsSoftware && isSoftware(path));
  const lines = entries
    .filter((entry) => !entry.path.startsWith(BESIDE) && counts(entry))
    .map(({ path, sha256 }) => `${path}\0${sha256 ?? ''}\n`);
  const hash = createHash('sha256').update(`${depositor}\0${name}\n`);
  for (const line of lines.sort()) hash.update(line);
  return hash.digest('hex');
}
