// Runs as a process of its own, and speaks the lines that script-host.ts describes.
import { createInterface } from 'node:readline';
import sharp from 'sharp';
import { messageOf } from '../../../../domain/failures';
import { ConversionFailed } from '../recipe';
import { compareImages, type ImagePair } from './compare-images';

export interface JpegSettings {
  readonly longestSide: number;
  readonly quality: number;
}

export type SharpRequest =
  | { readonly action: 'version' }
  | { readonly action: 'reads'; readonly source: string }
  | ({ readonly action: 'compare' } & ImagePair)
  | ({ readonly action: 'jpeg'; readonly source: string; readonly result: string } & JpegSettings);

async function answer(request: SharpRequest): Promise<unknown> {
  switch (request.action) {
    case 'version':
      return { name: 'sharp', version: `${sharp.versions.sharp} (libvips ${sharp.versions.vips})` };
    case 'reads':
      return sharp(request.source, { limitInputPixels: false })
        .metadata()
        .then(
          () => true,
          () => false,
        );
    case 'compare':
      return compareImages(request).catch((thrown: unknown) => {
        if (thrown instanceof ConversionFailed) return { difference: thrown.message };
        throw thrown;
      });
    case 'jpeg':
      await sharp(request.source, { limitInputPixels: false, failOn: 'error', autoOrient: true })
        .resize(request.longestSide, request.longestSide, { fit: 'inside', withoutEnlargement: true })
        .flatten({ background: 'white' })
        .jpeg({ quality: request.quality })
        .toFile(request.result);
      return null;
  }
}

async function serve(): Promise<void> {
  // The cache goes by a file's name, and a step that runs again writes other bytes under the same one.
  sharp.cache(false);
  // Ctrl-C reaches the whole process group. The parent decides what stops, or a sound file would be blamed.
  process.on('SIGINT', () => undefined);
  process.stdout.write('ready\n');
  for await (const line of createInterface({ input: process.stdin })) {
    const { id, request } = JSON.parse(line) as { id: number; request: SharpRequest };
    const reply = await answer(request).then(
      (result) => ({ id, result }),
      (thrown: unknown) => ({ id, error: messageOf(thrown).trim().split('\n')[0] }),
    );
    process.stdout.write(`${JSON.stringify(reply)}\n`);
  }
}

void serve();
