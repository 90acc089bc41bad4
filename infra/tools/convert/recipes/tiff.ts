import { z } from 'zod';
import type { ImagePage, SignificantProperty } from '../../../../domain/formats/properties';
import { comparePixels } from '../image/compare-pixels';
import { compareTags } from '../image/compare-tags';
import { decodedBytesOfPage } from '../limits';
import { CannotConvert, type Job, type Recipe } from '../recipe';

/** A page is converted and compared in memory. */
const MAX_PAGE_BYTES = 2 ** 31;

export const tiff: Recipe = {
  tool: (bench, limits) => bench.imagecodecs.tool(limits),

  make(bench, job) {
    pagesOf(job);
    return bench.imagecodecs.run({ action: 'convert', source: job.source, result: job.result }, z.string(), job.limits);
  },

  async check(bench, job) {
    const pages = pagesOf(job);
    const pixels = await comparePixels(bench, job, pages[0]);
    const tags = await compareTags(bench, job, pages);
    return {
      comparedWith: [...pixels.comparedWith, ...tags.comparedWith],
      significantProperties: merged([...pixels.significantProperties, ...tags.significantProperties]),
      leftBehind: pixels.leftBehind,
    };
  },
};

/** Throws `CannotConvert` if one is too large. */
export function pagesOf({ properties }: Job): readonly [ImagePage, ...ImagePage[]] {
  if (properties.medium !== 'image') throw new CannotConvert('it is not an image');
  if (properties.pages.some((page) => decodedBytesOfPage(page) > MAX_PAGE_BYTES)) {
    throw new CannotConvert(`a page of it decodes to more than ${MAX_PAGE_BYTES / 2 ** 30} GiB`);
  }
  return properties.pages;
}

/** One property for all the pages, with each value that it takes. */
function merged(properties: readonly SignificantProperty[]): SignificantProperty[] {
  const values = new Map<string, Set<string>>();
  for (const { type, value } of properties) values.set(type, (values.get(type) ?? new Set<string>()).add(value));
  return [...values].map(([type, found]) => ({ type, value: [...found].join('; ') }));
}
