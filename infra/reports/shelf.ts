import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Document } from '../../domain/reports/document';
import type { Home } from '../home/home';
import { fileOf, type FormatName } from './formats';

/** How many folders of each series are kept. Any report can be drawn up again from the log. */
const KEPT = { runs: 100, scheduled: 60 } as const;

const EDITION = /^\d{8}T\d{9}Z(\.part)?$/;

export type Series = keyof typeof KEPT;

export const SERIES = Object.keys(KEPT) as Series[];

export interface Edition {
  readonly series: Series;
  readonly at: Date;
  readonly documents: readonly Document[];
  readonly formats: readonly FormatName[];
}

/** Writes a folder under `HOME/reports/`, whole or not at all, and clears the oldest of its series away. */
export async function shelve(home: Home, { series, at, documents, formats }: Edition): Promise<string> {
  const shelf = shelfOf(home, series);
  const folder = join(shelf, at.toISOString().replace(/[-:.]/g, ''));
  const draft = `${folder}.part`;
  await mkdir(draft, { recursive: true });
  for (const document of documents) {
    for (const format of formats) {
      const { fileName, bytes } = await fileOf(document, format);
      await writeFile(join(draft, fileName), bytes);
    }
  }
  await rm(folder, { recursive: true, force: true });
  await rename(draft, folder);

  const editions = (await readdir(shelf)).filter((name) => EDITION.test(name)).sort();
  for (const name of editions.slice(0, -KEPT[series])) await rm(join(shelf, name), { recursive: true, force: true });
  return folder;
}

export function shelfOf(home: Home, series: Series): string {
  return join(home.root, 'reports', series);
}
