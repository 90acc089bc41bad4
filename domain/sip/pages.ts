import type { DeliveredPath } from '../naming/delivered-path';
import { naturalOrder } from '../naming/natural-order';
import type { Pairs } from './pairing';
import { isMaster, type SortedFile } from './sort';

/** A master with all that belongs to it, or a file that belongs to none. The first file leads. */
export interface Group {
  readonly id: string;
  readonly sequence?: number;
  readonly files: readonly SortedFile[];
}

const IMAGE = /^\.(tiff?|jpe?g|jp2|jxl|png|gif|bmp|dng|webp|hei[cf]|avif|psd|tga)$/;

/** The objects of a work in reading order: the supplied METS's, else the natural order of their names. */
export function groupInPages(
  files: readonly SortedFile[],
  pairs: Pairs,
  pages: readonly (readonly DeliveredPath[])[],
): Group[] {
  const pageOf = new Map(pages.flatMap((page, at) => page.map((path) => [path, at] as const)));
  const ordered = files
    .filter((file) => file.role !== 'metadata')
    .map((file) => ({
      file,
      page: pageOf.get(file.path) ?? pages.length,
      name: [...file.folders, file.stem].join('/'),
    }))
    .sort((a, b) => a.page - b.page || naturalOrder(a.name, b.name) || naturalOrder(a.file.path, b.file.path))
    .map(({ file }) => file);

  const members = new Map(ordered.filter((file) => !pairs.has(file)).map((leader) => [leader, [leader]]));
  const leaderOf = (file: SortedFile): SortedFile => {
    const partner = pairs.get(file);
    return partner ? leaderOf(partner) : file;
  };
  for (const file of ordered) if (pairs.has(file)) members.get(leaderOf(file))?.push(file);

  const masters = [...members.keys()].filter(isMaster);
  const others = [...members.keys()].filter((leader) => !isMaster(leader));
  const prefix = isOneSheet(masters) ? 'cara' : 'page';
  return [
    ...masters.map((master, at) => ({
      id: `${prefix}_${at + 1}`,
      sequence: masters.length > 1 ? at + 1 : undefined,
      files: members.get(master) ?? [],
    })),
    ...others.map((leader, at) => ({ id: `file_${at + 1}`, files: members.get(leader) ?? [] })),
  ];
}

function isOneSheet(masters: readonly SortedFile[]): boolean {
  const [front, back, ...more] = masters;
  if (!front || more.length > 0 || !IMAGE.test(front.extension)) return false;
  return !back || (/AN$/i.test(front.stem) && back.stem.toUpperCase() === `${front.stem.slice(0, -2).toUpperCase()}RV`);
}
