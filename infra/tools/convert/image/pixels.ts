import sharp, { type Metadata, type Sharp } from 'sharp';
import { ConversionFailed } from '../recipe';

/** A page as it is stored: not turned, and with no ICC profile applied. */
export interface Raster {
  readonly samples: Uint8Array | Uint16Array | Uint32Array;
  readonly channels: number;
  readonly hasAlpha: boolean;
}

export interface Likeness {
  /** How many of each sample's leading bits are the source's own. The rest only fill a byte or a word. */
  readonly bits: number;
  /** In steps of the last of those bits. */
  readonly tolerance: number;
  /** Readers expand a palette differently: to grey or to RGB, with alpha or without, with any colour where it is clear. */
  readonly isPalette: boolean;
}

export function openPage(path: string, page: number): Sharp {
  return sharp(path, { page, limitInputPixels: false, unlimited: true, ignoreIcc: true, failOn: 'error' });
}

export async function rasterOf(
  path: string,
  page: number,
  { space, depth, hasAlpha, channels }: Metadata,
): Promise<Raster> {
  // sharp gives only the first channel of a grey image, so one with alpha is read as RGB.
  const readAs = channels === 2 ? (depth === 'ushort' ? 'rgb16' : 'srgb') : space;
  const isExact = depth === 'uchar' || depth === 'ushort' || (depth === 'float' && channels !== 2);
  if (!isExact) throw new ConversionFailed(`its samples (${depth}) cannot be compared exactly`);
  const { data, info } = await openPage(path, page)
    .pipelineColourspace(readAs)
    .toColourspace(readAs)
    .raw({ depth })
    .toBuffer({ resolveWithObject: true });
  if (info.channels < channels) throw new ConversionFailed(`its ${channels} samples to a pixel cannot all be compared`);
  // Floats are compared by their bits.
  const View = { uchar: Uint8Array, ushort: Uint16Array, float: Uint32Array }[depth];
  const samples = new View(data.buffer, data.byteOffset, data.length / View.BYTES_PER_ELEMENT);
  return { samples, channels: info.channels, hasAlpha };
}

/** The index of the first pixel that differs. The two have the same width and height. */
export function firstDifference(
  source: Raster,
  result: Raster,
  { bits, tolerance, isPalette }: Likeness,
): number | undefined {
  if (source.channels === result.channels && bytesOf(source).equals(bytesOf(result))) return undefined;
  const [before, after] = [readerOf(source, bits), readerOf(result, bits)];
  const colours = Math.max(coloursOf(source), coloursOf(result));
  for (let pixel = 0; pixel < source.samples.length / source.channels; pixel++) {
    const alpha = before.alpha(pixel);
    if (Math.abs(alpha - after.alpha(pixel)) > tolerance) return pixel;
    if (isPalette && alpha === 0) continue;
    for (let colour = 0; colour < colours; colour++) {
      if (Math.abs(before.colour(pixel, colour) - after.colour(pixel, colour)) > tolerance) return pixel;
    }
  }
  return undefined;
}

const bytesOf = ({ samples }: Raster): Buffer => Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);

const coloursOf = ({ channels, hasAlpha }: Raster): number => channels - Number(hasAlpha);

function readerOf(
  raster: Raster,
  bits: number,
): { colour(pixel: number, colour: number): number; alpha(pixel: number): number } {
  const { samples, channels, hasAlpha } = raster;
  const shift = samples.BYTES_PER_ELEMENT * 8 - bits;
  const last = coloursOf(raster) - 1;
  const opaque = 2 ** bits - 1;
  return {
    colour: (pixel, colour) => (samples[pixel * channels + Math.min(colour, last)] ?? 0) >>> shift,
    alpha: (pixel) => (hasAlpha ? (samples[pixel * channels + channels - 1] ?? 0) >>> shift : opaque),
  };
}
