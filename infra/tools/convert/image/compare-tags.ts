import { stat } from 'node:fs/promises';
import { paired } from '../../../../domain/batches';
import type { Proof } from '../../../../domain/formats/conversion';
import type { ImagePage, SignificantProperty } from '../../../../domain/formats/properties';
import { reportFrom } from '../../inspect/report';
import type { Bench } from '../bench';
import { ConversionFailed, type Job, requireSame } from '../recipe';

const KEPT_COMPRESSIONS: readonly ImagePage['compression'][] = ['none', 'lzw', 'ccitt-g3', 'ccitt-g4'];
/** PNG and BMP count whole pixels to the metre, so 300 to the inch is stored as 299.9994. */
const RESOLUTION_TOLERANCE = 0.001;

/** What sharp does not tell: the resolution in both directions, and how the samples are stored. */
export async function compareTags(
  bench: Bench,
  job: Job,
  source: readonly ImagePage[],
): Promise<Omit<Proof, 'leftBehind'>> {
  const file = { path: job.result, size: (await stat(job.result)).size };
  const { validation, characterisation } = await reportFrom(bench.tagReader, 'tiff', file, job.limits.signal);
  if (validation?.outcome === 'not well-formed')
    throw new ConversionFailed(`the result is not well-formed (${validation.messages.join('; ')})`);
  if (characterisation?.outcome !== 'extracted' || characterisation.properties.medium !== 'image') {
    throw new ConversionFailed('the tags of the result cannot be read');
  }
  const result = characterisation.properties.pages;
  requireSame('the page count', source.length, result.length);
  const significantProperties = paired(source, result).flatMap(([before, after], at) =>
    comparePage(`page ${at + 1}`, before, after),
  );
  return { comparedWith: characterisation.tools, significantProperties };
}

function comparePage(page: string, source: ImagePage, result: ImagePage): SignificantProperty[] {
  if (!KEPT_COMPRESSIONS.includes(result.compression) || result.colourSpace === 'PaletteColor') {
    throw new ConversionFailed(
      `${page} of the result is not in a form for keeping (${result.compression}, ${result.colourSpace})`,
    );
  }
  requireSame(`the size of ${page}`, `${source.width} × ${source.height}`, `${result.width} × ${result.height}`);
  const [before, after] = [Math.max(...source.bitsPerSample), Math.max(...result.bitsPerSample)];
  if (after < before) requireSame(`the bit depth of ${page}`, before, after);
  const depth = { type: 'bit depth', value: source.bitsPerSample.join(', ') };
  if (!source.resolution) return [depth];

  const [stated, kept] = [perInch(source), perInch(result)];
  const isKept = (axis: 'x' | 'y'): boolean =>
    Math.abs((kept?.[axis] ?? 0) / (stated?.[axis] ?? 1) - 1) <= RESOLUTION_TOLERANCE;
  if (!isKept('x') || !isKept('y') || stated?.unit !== kept?.unit) {
    throw new ConversionFailed(
      `the resolution of ${page} is ${written(stated)} in the source and ${written(kept)} in the result`,
    );
  }
  return [depth, { type: 'resolution', value: written(stated) }];
}

function perInch({ resolution }: ImagePage): ImagePage['resolution'] {
  return resolution?.unit === 'cm' ? { x: resolution.x * 2.54, y: resolution.y * 2.54, unit: 'inch' } : resolution;
}

function written(resolution: ImagePage['resolution']): string {
  if (!resolution) return 'not stated';
  const figures = [resolution.x, resolution.y].map((figure) => Number(figure.toFixed(2))).join(' × ');
  return resolution.unit === 'none' ? `${figures}, with no unit` : `${figures} to the inch`;
}
