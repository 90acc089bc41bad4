import type { ImagePage, TechnicalProperties } from '../../../domain/formats/properties';
import { timeLimitFor } from '../process/time-limit';

/** The work grows with what a file decodes to, which for compressed video is a hundred times its size. */
export function timeLimitOf(size: number, properties: TechnicalProperties): number {
  return timeLimitFor(Math.max(size, decodedBytesOf(properties)));
}

export function decodedBytesOfPage({ width, height, bitsPerSample, colourSpace }: ImagePage): number {
  const bytesPerPixel =
    colourSpace === 'PaletteColor' ? 3 : bitsPerSample.reduce((sum, bits) => sum + Math.ceil(bits / 8), 0);
  return width * height * bytesPerPixel;
}

function decodedBytesOf(properties: TechnicalProperties): number {
  if (properties.medium === 'document') return (properties.pageCount ?? 0) * 1_000_000;
  if (properties.medium === 'image') return properties.pages.reduce((sum, page) => sum + decodedBytesOfPage(page), 0);
  const rates = [
    ...properties.video.map(({ width = 1920, height = 1080, frameRate = 30 }) => width * height * frameRate),
    ...properties.sound.map(({ channels = 2, samplingRate = 48_000 }) => channels * samplingRate),
  ];
  return (properties.seconds ?? 0) * rates.reduce((sum, rate) => sum + rate, 0);
}
