import { join } from 'node:path';
import { z } from 'zod';
import { sharpReads } from '../image/compare-pixels';
import type { JpegSettings, SharpRequest } from '../image/sharp-script';
import { type Recipe, requireSame } from '../recipe';
import { pagesOf, tiff } from './tiff';

const Decoded = z.object({ width: z.number(), height: z.number(), version: z.string() });

/** The first page, upright, in sRGB and on white. */
export function jpeg(settings: JpegSettings): Recipe {
  return {
    tool: (bench, limits) => bench.sharp.tool(limits),

    async make(bench, job) {
      const source = (await sharpReads(bench, job)) ? job.source : join(job.scratch, 'tiff');
      if (source !== job.source) await tiff.make(bench, { ...job, result: source });
      const request: SharpRequest = { action: 'jpeg', source, result: job.result, ...settings };
      await bench.sharp.run(request, z.null(), job.limits);
      return `at most ${settings.longestSide} pixels a side, quality ${settings.quality}`;
    },

    async check(bench, job) {
      const pages = pagesOf(job);
      const [{ width, height, orientation = 1 }] = pages;
      const scale = Math.min(1, settings.longestSide / Math.max(width, height));
      const [across, down] = orientation > 4 ? [height, width] : [width, height];
      const made = await bench.imagecodecs.run({ action: 'decode JPEG', result: job.result }, Decoded, job.limits);
      if (Math.abs(made.width - across * scale) > 1 || Math.abs(made.height - down * scale) > 1) {
        requireSame(
          'the size, once scaled,',
          `${Math.round(across * scale)} × ${Math.round(down * scale)}`,
          `${made.width} × ${made.height}`,
        );
      }
      return {
        comparedWith: [{ name: 'Pillow', version: made.version }],
        significantProperties: [{ type: 'proportions', value: `${across} : ${down}` }],
        leftBehind: pages.length > 1 ? ['every page but the first'] : [],
      };
    },
  };
}
