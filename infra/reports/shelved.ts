import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../../domain/failures';
import type { Home } from '../home/home';
import { type DocumentFile, FORMAT_NAMES, type FormatName, mediaTypeFor } from './formats';
import { SERIES, type Series, shelfOf } from './shelf';

const WHOLE_EDITION = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(\d{3})Z$/;

export interface ShelvedEdition {
  /** Its folder and its series, so that identifiers sort by time. */
  readonly id: string;
  readonly series: Series;
  readonly madeAt: string;
  readonly files: string[];
}

export interface ShelvedFile extends DocumentFile {
  readonly format: FormatName;
}

/** The newest first. */
export async function shelvedEditions(home: Home): Promise<ShelvedEdition[]> {
  const editions: ShelvedEdition[] = [];
  for (const { id, series, madeAt, folder } of await foldersOf(home)) {
    const files = (await filesIn(folder)).map(({ fileName }) => fileName);
    if (files.length > 0) editions.push({ id, series, madeAt, files });
  }
  return editions.sort((one, other) => (one.id < other.id ? 1 : -1));
}

/** Both names are looked for among what is there, and never made into a path. */
export async function shelvedFile(home: Home, id: string, name: string): Promise<ShelvedFile | undefined> {
  const edition = (await foldersOf(home)).find((each) => each.id === id);
  const file = edition && (await filesIn(edition.folder)).find(({ fileName }) => fileName === name);
  const bytes = file && (await readFile(join(edition.folder, file.fileName)).catch(unlessGone));
  return bytes && { ...file, mediaType: mediaTypeFor(file.format), bytes };
}

async function foldersOf(home: Home): Promise<(Omit<ShelvedEdition, 'files'> & { folder: string })[]> {
  const shelves = SERIES.map(async (series) => {
    const shelf = shelfOf(home, series);
    const entries = (await readdir(shelf, { withFileTypes: true }).catch(unlessGone)) ?? [];
    return entries
      .filter((entry) => entry.isDirectory() && WHOLE_EDITION.test(entry.name))
      .map(({ name }) => {
        const madeAt = name.replace(WHOLE_EDITION, '$1-$2-$3T$4:$5:$6.$7Z');
        return { id: `${name}-${series}`, series, madeAt, folder: join(shelf, name) };
      });
  });
  return (await Promise.all(shelves)).flat();
}

async function filesIn(folder: string): Promise<Pick<ShelvedFile, 'fileName' | 'format'>[]> {
  const entries = (await readdir(folder, { withFileTypes: true }).catch(unlessGone)) ?? [];
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  return names.sort().flatMap((fileName) => {
    const format = FORMAT_NAMES.find((each) => /^[\w-]+\.(\w+)$/.exec(fileName)?.[1] === each);
    return format ? [{ fileName, format }] : [];
  });
}

/** A shelf is made with its first edition, and an old edition may be cleared away at any moment. */
function unlessGone(thrown: unknown): undefined {
  if (codeOf(thrown) !== 'ENOENT') throw thrown;
}
