import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Metadata } from 'sharp';
import type { Proof } from '../../../../domain/formats/conversion';
import type { ImagePage, SignificantProperty } from '../../../../domain/formats/properties';
import { ConversionFailed, requireSame } from '../recipe';
import { firstDifference, type Likeness, openPage, rasterOf } from './pixels';

export interface ImagePair {
  readonly source: string;
  /** The source's pixels in a file that sharp reads, where it cannot read the source. */
  readonly standIn?: string;
  readonly result: string;
  /** The source's first page, as it was characterised. */
  readonly stated: ImagePage;
  readonly tolerance: number;
}

const BITS: Partial<Record<Metadata['depth'], number>> = { uchar: 8, ushort: 16, float: 32 };

/** Throws `ConversionFailed` at the first difference. */
export async function compareImages(pair: ImagePair): Promise<Omit<Proof, 'comparedWith'>> {
  const readable = pair.standIn ?? pair.source;
  const [source, result] = [await openPage(readable, 0).metadata(), await openPage(pair.result, 0).metadata()];
  if (result.format !== 'tiff') throw new ConversionFailed(`the result is ${result.format}, not TIFF`);
  const pages = source.pages ?? 1;
  requireSame('the page count', pages, result.pages ?? 1);

  const significantProperties = [{ type: 'page count', value: String(pages) }];
  for (let page = 0; page < pages; page++) significantProperties.push(...(await comparePage(pair, page)));
  const losses = {
    'Exif metadata': pair.standIn === undefined && source.exif && !result.exif,
    'IPTC metadata': source.iptc && !result.iptc,
    'XMP metadata': source.xmp && !result.xmp,
    'Photoshop resources': source.tifftagPhotoshop && !result.tifftagPhotoshop,
    'text comments': source.comments?.length,
    'the timing of the animation': pages > 1 && source.delay,
    'reduced or further images inside a page': source.subifds && !result.subifds,
  };
  return {
    significantProperties,
    leftBehind: Object.entries(losses).flatMap(([what, isLost]) => (isLost ? [what] : [])),
  };
}

async function comparePage(pair: ImagePair, page: number): Promise<SignificantProperty[]> {
  const readable = pair.standIn ?? pair.source;
  const [source, result] = [await openPage(readable, page).metadata(), await openPage(pair.result, page).metadata()];
  const likeness = likenessOf(source, pair);
  const kept: SignificantProperty[] = [];
  const same = (type: string, read: (metadata: Metadata) => string | number): void => {
    requireSame(`the ${type} of page ${page + 1}`, read(source), read(result));
    kept.push({ type, value: String(read(source)) });
  };

  same('size', ({ width, height }) => `${width} × ${height}`);
  same('orientation', ({ orientation = 1 }) => orientation);
  const bits = BITS[result.depth] ?? 0;
  if (bits < likeness.bits) requireSame(`the bit depth of page ${page + 1}`, likeness.bits, bits);
  if (!likeness.isPalette) {
    same('number of colour channels', ({ channels, hasAlpha }) => channels - Number(hasAlpha));
    same('alpha channel', ({ hasAlpha }) => (hasAlpha ? 'present' : 'absent'));
  }
  if (pair.standIn === undefined) same('ICC profile', profileOf);
  else kept.push(await profileKept(pair, result));

  const at = firstDifference(
    await rasterOf(readable, page, source),
    await rasterOf(pair.result, page, result),
    likeness,
  );
  if (at !== undefined) {
    throw new ConversionFailed(
      `the pixels of page ${page + 1} differ, first at column ${at % source.width}, row ${Math.floor(at / source.width)}`,
    );
  }
  const sameness = likeness.tolerance > 0 ? `equal within ±${likeness.tolerance}` : 'identical';
  return [...kept, { type: 'pixels', value: likeness.isPalette ? `${sameness}, with the palette expanded` : sameness }];
}

function likenessOf(source: Metadata, { stated, standIn, tolerance }: ImagePair): Likeness {
  const isPalette = source.isPalette || stated.colourSpace === 'PaletteColor';
  const held = BITS[source.depth] ?? 0;
  const bits = standIn === undefined || isPalette ? held : Math.min(held, Math.max(...stated.bitsPerSample));
  return { bits, tolerance, isPalette };
}

function profileOf({ icc }: Metadata): string {
  return icc ? `SHA-256 ${createHash('sha256').update(icc).digest('hex')}` : 'none';
}

/** A stand-in does not carry the profile. JPEG 2000 and BMP store it uncompressed, so its bytes must be in the source. */
async function profileKept({ source, stated }: ImagePair, result: Metadata): Promise<SignificantProperty> {
  const isKept = result.icc ? (await readFile(source)).includes(result.icc) : !stated.iccProfile;
  if (!isKept) throw new ConversionFailed('the ICC profile differs');
  return { type: 'ICC profile', value: profileOf(result) };
}
