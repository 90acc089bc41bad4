import { BadInput } from '../failures';
import { CHECK_BAG, CHECK_LIST_PATH } from './layout';

export interface CheckRow {
  /** The MD5 of the package's `manifest-md5.txt`. */
  readonly manifestMd5: string;
  /** The package's folder, from the store's root. */
  readonly path: string;
}

const ROW = /^([0-9a-f]{32}) (.+)$/is;

/** Sorted by path, so that stores which hold the same packages hold the same bytes. */
export function checkListText(rows: Iterable<CheckRow>): string {
  return [...rows]
    .sort((one, other) => (one.path < other.path ? -1 : 1))
    .map(({ manifestMd5, path }) => `${manifestMd5} ${path}\n`)
    .join('');
}

export function readCheckList(text: string): CheckRow[] {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    if (line === '') return [];
    const [, manifestMd5, path] = ROW.exec(line) ?? [];
    if (manifestMd5 !== undefined && path !== undefined) return { manifestMd5: manifestMd5.toLowerCase(), path };
    throw new BadInput(
      'check-list-malformed',
      `Line ${index + 1} of ${CHECK_BAG}/${CHECK_LIST_PATH} is not an MD5, a space and a path. Use another store's copy.`,
    );
  });
}
