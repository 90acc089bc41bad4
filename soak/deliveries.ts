import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { png, tiff } from '../test/support/media';
import type { Chance } from './chance';

/** Each has a TIFF for a migration to convert. `converted` also has a PNG, which the ingest converts. */
export const RECIPES = ['plain', 'converted', 'wrong-checksum'] as const;

export type Recipe = (typeof RECIPES)[number];

export interface Delivery {
  readonly name: string;
  readonly folder: string;
  readonly recipe: Recipe;
  readonly due: 'stored' | 'rejected' | 'duplicate';
}

export async function makeDelivery(parent: string, name: string, recipe: Recipe, chance: Chance): Promise<Delivery> {
  const picture = () => ({ seed: chance.between(0, 65_535), width: chance.between(16, 96) });
  const master = await tiff(picture());
  const files = {
    'registro.xml': `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>${name}</dc:title></metadata>`,
    'página 1.tif': master,
    'checksums.md5': `${hash('md5', recipe === 'wrong-checksum' ? 'another file' : master)}  página 1.tif\n`,
    ...(recipe === 'converted' ? { 'página 2.png': await png(picture()) } : {}),
  };
  const folder = join(parent, name);
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  return { name, folder, recipe, due: recipe === 'wrong-checksum' ? 'rejected' : 'stored' };
}
