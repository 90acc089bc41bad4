import { UsageError } from '../failures';
import { cleanName } from '../naming/clean';
import type { DeliveredPath } from '../naming/delivered-path';

/** The folders that every store has at its root for itself. */
const RESERVED = ['ADMIN', 'CHECK'];

const MAX_FILING_NAME = 64;

/** The folder, in every store, of a fonds or of a collection. */
export function filingFolder(what: 'fonds' | 'collection', name: DeliveredPath): string {
  const folder = cleanName(name.trim(), MAX_FILING_NAME);
  if (/[A-Za-z0-9]/.test(folder)) return folder;
  throw new UsageError(
    `bad-${what}`,
    `The ${what} names a folder in every store, so it needs a Latin letter or a digit.`,
  );
}

export function fondsFolder(name: DeliveredPath): string {
  const folder = filingFolder('fonds', name);
  if (!RESERVED.includes(folder.toUpperCase())) return folder;
  throw new UsageError('bad-fonds', `No fonds may be named ${RESERVED.join(' or ')}: the stores use those folders.`);
}
