import { type DeliveredPath, folderOf } from '../naming/delivered-path';
import { likelierMaster } from './masters';
import { isMaster, SIDECAR_SUFFIX, type SortedFile } from './sort';

/** For each derivative, thumbnail, raw or subtitle, its master; for each sidecar, the file that it speaks of. */
export type Pairs = ReadonlyMap<SortedFile, SortedFile>;

const FOLLOWS_A_MASTER = ['derivative', 'thumbnail', 'raw', 'subtitles'];

export function pair(files: readonly SortedFile[], pages: readonly (readonly DeliveredPath[])[]): Pairs {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const masterBySuppliedMets = new Map(
    pages.flatMap((page) => {
      const master = page
        .flatMap((path) => byPath.get(path) ?? [])
        .filter(isMaster)
        .sort(likelierMaster)[0];
      return page.map((path) => [path, master] as const);
    }),
  );
  const masterByStem = stemIndex(files.filter((file) => file.nature !== 'sidecar' && isMasterOrCard(file)));
  const subjectOf = subjectIndex(files);

  const pairs = new Map<SortedFile, SortedFile>();
  for (const file of files) {
    let partner: SortedFile | undefined;
    if (file.nature === 'sidecar') partner = subjectOf(file);
    else if (FOLLOWS_A_MASTER.includes(file.role)) partner = masterBySuppliedMets.get(file.path) ?? masterByStem(file);
    if (partner) pairs.set(file, partner);
  }
  return pairs;
}

function isMasterOrCard(file: SortedFile): boolean {
  return file.role === 'master' || file.role === 'colour-card';
}

/** Finds the master with the same whole stem, in the nearest folder. A stem that fits masters in several fits none. */
function stemIndex(masters: readonly SortedFile[]): (file: SortedFile) => SortedFile | undefined {
  const index = new Map<string, SortedFile | 'several'>();
  for (const master of masters.toSorted(likelierMaster)) {
    for (const key of keysOf(master)) {
      const first = index.get(key) ?? master;
      index.set(key, first !== 'several' && first.folders.join('/') === master.folders.join('/') ? first : 'several');
    }
  }
  return (file) => {
    const found = keysOf(file)
      .map((key) => index.get(key))
      .find((master) => master !== undefined);
    return found === 'several' ? undefined : found;
  };
}

/** From the closest fit to the loosest: the very folder, then each one above; the very stem, then any spelling of it. */
function keysOf({ folders, stem }: SortedFile): string[] {
  const above = folders.map((_, up) => folders.slice(0, folders.length - up).join('/'));
  return [`=${folders.join('/')}`, ...above.map((folder) => `<${folder}`), '<'].flatMap((scope) => [
    `=${scope}/${stem}`,
    `~${scope}/${stem.normalize('NFC').toLowerCase()}`,
  ]);
}

function subjectIndex(files: readonly SortedFile[]): (sidecar: SortedFile) => SortedFile | undefined {
  const index = new Map<string, SortedFile>();
  const subjects = files.filter((file) => file.nature !== 'sidecar' && file.role !== 'metadata');
  for (const file of subjects.sort(likelierMaster).reverse()) index.set(`${folderOf(file.path)}/${file.stem}`, file);
  return (sidecar) => index.get(`${folderOf(sidecar.path)}/${sidecar.stem.replace(SIDECAR_SUFFIX, '')}`);
}
