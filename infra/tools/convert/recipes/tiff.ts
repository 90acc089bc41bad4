import { join } from 'node:path';
import { z } from 'zod';
import type { ImagePage, SignificantProperty } from '../../../../domain/formats/properties';
import type { Bench } from '../bench';
import { compareTags } from '../image/compare-tags';
import type { SharpRequest } from '../image/sharp-script';
import { decodedBytesOfPage } from '../limits';
import { CannotConvert, ConversionFailed, type Job, type Recipe } from '../recipe';
import { runFfmpeg } from '../recording/ffmpeg';

/** A page is converted and compared in memory. */
const MAX_PAGE_BYTES = 2 ** 31;

const Verdict = z.union([
  z.object({ difference: z.string() }),
  z.object({
    significantProperties: z.array(z.object({ type: z.string(), value: z.string() })),
    leftBehind: z.array(z.string()),
  }),
]);

export const tiff: Recipe = {
  tool: (bench, limits) => bench.imagecodecs.tool(limits),

  make(bench, job) {
    pagesOf(job);
    return bench.imagecodecs.run({ action: 'convert', source: job.source, result: job.result }, z.string(), job.limits);
  },

  async check(bench, job) {
    const { source, result, limits } = job;
    const pages = pagesOf(job);
    const [stated] = pages;
    const standIn = (await sharpReads(bench, job)) ? undefined : await standInFor(bench, job);
    const isRounded =
      standIn !== undefined &&
      (await bench.imagecodecs.run({ action: 'is irreversible', source }, z.boolean(), limits));
    const request: SharpRequest = { action: 'compare', source, standIn, result, stated, tolerance: isRounded ? 1 : 0 };
    const verdict = await bench.sharp.run(request, Verdict, limits);
    if ('difference' in verdict) throw new ConversionFailed(verdict.difference);
    const tags = await compareTags(bench, job, pages);
    return {
      comparedWith: [
        await bench.sharp.tool(limits),
        ...(standIn ? [await bench.ffmpeg.tool()] : []),
        ...tags.comparedWith,
      ],
      significantProperties: merged([...verdict.significantProperties, ...tags.significantProperties]),
      leftBehind: verdict.leftBehind,
    };
  },
};

export function sharpReads(bench: Bench, { source, limits }: Job): Promise<boolean> {
  return bench.sharp.run({ action: 'reads', source } satisfies SharpRequest, z.boolean(), limits);
}

export function pagesOf({ properties }: Job): readonly [ImagePage, ...ImagePage[]] {
  if (properties.medium !== 'image') throw new CannotConvert('it is not an image');
  if (properties.pages.some((page) => decodedBytesOfPage(page) > MAX_PAGE_BYTES)) {
    throw new CannotConvert(`a page of it decodes to more than ${MAX_PAGE_BYTES / 2 ** 30} GiB`);
  }
  return properties.pages;
}

/** sharp reads neither JPEG 2000 nor BMP. ffmpeg has decoders of its own for both. */
async function standInFor(bench: Bench, { source, scratch, limits }: Job): Promise<string> {
  const output = join(scratch, 'stand-in');
  await runFfmpeg(
    bench,
    { input: source, args: ['-c:v', 'png', '-compression_level', '0', '-pred', 'none', '-f', 'image2pipe'], output },
    limits,
  );
  return output;
}

/** One property for all the pages, with each value that it takes. */
function merged(properties: readonly SignificantProperty[]): SignificantProperty[] {
  const values = new Map<string, Set<string>>();
  for (const { type, value } of properties) values.set(type, (values.get(type) ?? new Set<string>()).add(value));
  return [...values].map(([type, found]) => ({ type, value: [...found].join('; ') }));
}
