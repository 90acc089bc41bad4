import { createHash } from 'node:crypto';
import type { DeliveredPath } from '../naming/delivered-path';
import { isLitter } from './litter';

export interface FingerprintedEntry {
  readonly path: DeliveredPath;
  /** A folder has none. */
  readonly sha256?: string;
}

/**
 * The same for two deliveries with the same depositor, folder name, names and bytes. Litter does not count, since
 * opening a folder is enough to change it, and neither do the files that lay beside the work.
 */
export function fingerprintOf(depositor: number, name: DeliveredPath, entries: readonly FingerprintedEntry[]): string {
  const lines = entries
    .filter(({ path, sha256 }) => !path.startsWith('../') && !isLitter(path, sha256 === undefined ? 'folder' : 'file'))
    .map(({ path, sha256 }) => `${path}\0${sha256 ?? ''}\n`);
  const hash = createHash('sha256').update(`${depositor}\0${name}\n`);
  for (const line of lines.sort()) hash.update(line);
  return hash.digest('hex');
}
