import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BadInput, messageOf } from '../../domain/failures';
import type { Home } from '../home/home';
import { Turns } from '../tools/process/turns';

export const PREVIEWED_TYPES: readonly string[] = ['image/tiff', 'image/jpeg', 'image/png', 'image/gif', 'image/webp'];

/** The longer side, in pixels. */
const SIDES = { thumbnail: 320, page: 1600 } as const;
const MAX_PIXELS = 1_000_000_000;

export type PreviewSize = keyof typeof SIDES;

/** A page of thumbnails asks for many at once, and a master may take a gigabyte to decode, so they take turns. */
const turns = new Turns(1);

/** A JPEG, kept under `HOME/previews/` by the digest of its source. That folder can be emptied at any time. */
export async function previewOf(
  home: Home,
  file: { path: string; sha256: string },
  size: PreviewSize,
  read: () => AsyncIterable<Buffer>,
): Promise<Buffer> {
  const folder = join(home.root, 'previews', file.sha256.slice(0, 2));
  const kept = join(folder, `${file.sha256}-${size}.jpg`);
  const make = async (): Promise<Buffer> => {
    const draft = join(folder, `.${randomUUID()}`);
    await mkdir(folder, { recursive: true });
    try {
      await writeFile(draft, read());
      const jpeg = await shrink(draft, file.path, SIDES[size]);
      await writeFile(draft, jpeg, { flush: true });
      await rename(draft, kept);
      return jpeg;
    } finally {
      await rm(draft, { force: true });
    }
  };
  return readFile(kept).catch(() => turns.take(() => readFile(kept).catch(make)));
}

async function shrink(source: string, name: string, side: number): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp(source, { limitInputPixels: MAX_PIXELS, failOn: 'error', autoOrient: true })
    .resize(side, side, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .jpeg()
    .toBuffer()
    .catch((thrown: unknown) => {
      throw new BadInput('no-preview', `${name} cannot be shown (${messageOf(thrown).replaceAll(source, name)}).`);
    });
}
