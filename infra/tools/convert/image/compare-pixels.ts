import { join } from 'node:path';
import { z } from 'zod';
import type { Proof } from '../../../../domain/formats/conversion';
import type { ImagePage } from '../../../../domain/formats/properties';
import type { Bench } from '../bench';
import { ConversionFailed, type Job } from '../recipe';
import { runFfmpeg } from '../recording/ffmpeg';
import type { SharpRequest } from './sharp-script';

const Difference = z.object({ difference: z.string() });
const Kept = z.object({
  significantProperties: z.array(z.object({ type: z.string(), value: z.string() })),
  leftBehind: z.array(z.string()),
});
const Peculiarity = z.enum(['none', 'irreversible JPEG 2000', 'TIFF beyond sharp']);

/** Decodes source and result with something other than the converter's decoders: sharp, wherever it can. */
export async function comparePixels(bench: Bench, job: Job, stated: ImagePage): Promise<Proof> {
  const { source, result, limits } = job;
  const peculiarity = await bench.imagecodecs.run({ action: 'peculiarity', source }, Peculiarity, limits);
  if (peculiarity === 'TIFF beyond sharp') return byLibtiff(bench, job);

  const standIn = (await sharpReads(bench, job)) ? undefined : await standInFor(bench, job);
  const tolerance = peculiarity === 'irreversible JPEG 2000' ? roundingOf(stated) : 0;
  const request: SharpRequest = { action: 'compare', source, standIn, result, stated, tolerance };
  const verdict = await bench.sharp.run(request, Difference.or(Kept), limits);
  if ('difference' in verdict) throw new ConversionFailed(verdict.difference);
  return {
    comparedWith: [await bench.sharp.tool(limits), ...(standIn ? [await bench.ffmpeg.tool()] : [])],
    ...verdict,
  };
}

export function sharpReads(bench: Bench, { source, limits }: Job): Promise<boolean> {
  return bench.sharp.run({ action: 'reads', source } satisfies SharpRequest, z.boolean(), limits);
}

/** The lossy wavelet is computed in 32-bit floats, whose error shows in the last bits of a 16-bit sample. */
function roundingOf({ bitsPerSample }: ImagePage): number {
  return 2 ** Math.max(0, Math.max(...bitsPerSample) - 13);
}

/** sharp reads neither JPEG 2000 nor BMP. ffmpeg has decoders of its own for both. */
async function standInFor(bench: Bench, { source, scratch, limits }: Job): Promise<string> {
  const output = join(scratch, 'stand-in');
  const args = ['-c:v', 'png', '-compression_level', '0', '-pred', 'none', '-f', 'image2pipe'];
  await runFfmpeg(bench, { input: source, args, output }, limits);
  return output;
}

async function byLibtiff(bench: Bench, { source, result, limits }: Job): Promise<Proof> {
  const shape = z.object({ difference: z.string().nullable(), leftBehind: z.array(z.string()), version: z.string() });
  const { difference, leftBehind, version } = await bench.imagecodecs.run(
    { action: 'compare', source, result },
    shape,
    limits,
  );
  if (difference !== null) throw new ConversionFailed(difference);
  const kept = ['page count', 'pixels', 'colour space', 'alpha channel', 'ICC profile', 'orientation'];
  return {
    comparedWith: [{ name: 'libtiff', version }],
    significantProperties: kept.map((type) => ({ type, value: 'identical' })),
    leftBehind,
  };
}
