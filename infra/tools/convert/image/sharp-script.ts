// Runs as a process of its own, and speaks the lines that script-host.ts describes.
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { shippedFile } from '../../../installation';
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

// The cache goes by a file's name, and a step that runs again writes other bytes under the same one.
sharp.cache(false);

const protocol = import(pathToFileURL(shippedFile('infra/tools/process/json-lines.mjs')).href);
void protocol.then(({ serve }: { serve: (answerer: typeof answer) => void }) => serve(answer));
