import type { DeliveredPath } from '../naming/delivered-path';
import { isMaster, type SortedFile } from './sort';

const TIFF = ['.tif', '.tiff'];
const JPEG_OR_PDF = ['.jpg', '.jpeg', '.pdf'];

/** Most likely to be the master first. An extension that is not here stands at the `*`. */
const MASTER_RANK = [
  ...TIFF,
  '.jp2',
  '.dng',
  '.png',
  '.wav',
  '.mxf',
  '.mkv',
  '.mov',
  '*',
  ...JPEG_OR_PDF,
  '.txt',
  '.xml',
];

/** Settles the roles that depend on what else came: which loose files are derivatives, and which stand in as masters. */
export function settleMasters(
  files: readonly SortedFile[],
  pages: readonly (readonly DeliveredPath[])[],
): SortedFile[] {
  const masters = new Map(files.filter(isMaster).map((file) => [file.path, file]));
  const outranked = new Set(
    pages.flatMap((page) =>
      page
        .flatMap((path) => masters.get(path) ?? [])
        .sort(likelierMaster)
        .slice(1),
    ),
  );
  // The folders of an installation are different parts of it: its photographs are no copies of its plans.
  const partOf = (file: SortedFile): string | undefined => file.trail && file.folders.join('/');
  const withTiffs = new Set([...masters.values()].filter((file) => TIFF.includes(file.extension)).map(partOf));

  const settled = files.map((file): SortedFile => {
    const isLoose = isMaster(file) && file.deliveredIn === undefined;
    const accompanies = outranked.has(file) || (withTiffs.has(partOf(file)) && JPEG_OR_PDF.includes(file.extension));
    return isLoose && accompanies ? { ...file, role: 'derivative' } : file;
  });
  if (settled.some(isMaster)) return settled;
  return settled.map((file) =>
    file.role === 'derivative' && file.nature !== 'ocr' ? { ...file, role: 'master' } : file,
  );
}

export function likelierMaster(one: SortedFile, other: SortedFile): number {
  return rankOf(one) - rankOf(other) || other.size - one.size;
}

function rankOf(file: SortedFile): number {
  if (file.role === 'master' && file.deliveredIn !== undefined) return -1;
  return MASTER_RANK.indexOf(MASTER_RANK.includes(file.extension) ? file.extension : '*');
}
