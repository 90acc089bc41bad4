import { type Content, element, optional, type Xml } from '../xml/write';
import type { ImageCompression, ImagePage, ImageProperties } from './properties';

const MIX_NAMESPACE = 'http://www.loc.gov/mix/v20';

const COMPRESSION_SCHEMES: Readonly<Record<ImageCompression, string>> = {
  none: 'Uncompressed',
  lzw: 'LZW',
  'ccitt-rle': 'CCITT 1D',
  'ccitt-g3': 'CCITT Group 3',
  'ccitt-g4': 'CCITT Group 4',
  jpeg: 'JPEG',
  'old-jpeg': 'JPEG (old style)',
  deflate: 'Deflate',
  packbits: 'PackBits',
  jpeg2000: 'JPEG 2000',
  other: 'Other',
};

const UNITS = { inch: 'in.', cm: 'cm', none: 'no absolute unit of measurement' };

const EXTRA_SAMPLES = {
  unspecified: 'unspecified data',
  'premultiplied alpha': 'associated alpha data (with pre-multiplied color)',
  alpha: 'unassociated alpha data',
};

const ORIENTATIONS: Readonly<Record<number, string>> = {
  1: 'normal*',
  2: 'normal, image flipped',
  3: 'normal, rotated 180°',
  4: 'normal, image flipped, rotated 180°',
  5: 'normal, image flipped, rotated cw 90°',
  6: 'normal, rotated ccw 90°',
  7: 'normal, image flipped, rotated ccw 90°',
  8: 'normal, rotated cw 90°',
};

const mix = (name: string, ...content: Content[]): Xml | undefined => optional(`mix:${name}`, ...content);

/** MIX describes one image, so a file of several pages is described by its first. */
export function mixOf(image: ImageProperties, size: number): Xml {
  const [page] = image.pages;
  return element(
    'mix:mix',
    { 'xmlns:mix': MIX_NAMESPACE },
    mix(
      'BasicDigitalObjectInformation',
      mix('fileSize', size),
      mix('byteOrder', image.byteOrder),
      mix('Compression', mix('compressionScheme', COMPRESSION_SCHEMES[page.compression])),
    ),
    mix('BasicImageInformation', characteristicsOf(page)),
    mix(
      'ImageCaptureMetadata',
      mix('GeneralCaptureInformation', mix('dateTimeCreated', image.creatingApplication?.date)),
      deviceOf(image),
      mix('orientation', page.orientation !== undefined && ORIENTATIONS[page.orientation]),
    ),
    mix('ImageAssessmentMetadata', spatialMetricsOf(page), colourEncodingOf(page)),
  );
}

function characteristicsOf({ width, height, colourSpace, iccProfile }: ImagePage): Content {
  const profile = iccProfile && [
    mix('iccProfileName', iccProfile.name ?? 'Embedded profile with no name'),
    mix('iccProfileVersion', iccProfile.version),
  ];
  return mix(
    'BasicImageCharacteristics',
    mix('imageWidth', width),
    mix('imageHeight', height),
    mix('PhotometricInterpretation', mix('colorSpace', colourSpace), mix('ColorProfile', mix('IccProfile', profile))),
  );
}

function deviceOf({ device, creatingApplication }: ImageProperties): Content {
  if (device === undefined) return undefined;
  if (device.kind === 'camera') {
    return mix(
      'DigitalCameraCapture',
      mix('digitalCameraManufacturer', device.maker),
      mix('DigitalCameraModel', mix('digitalCameraModelName', device.model)),
    );
  }
  return mix(
    'ScannerCapture',
    mix('scannerManufacturer', device.maker),
    mix('ScannerModel', mix('scannerModelName', device.model)),
    mix('ScanningSystemSoftware', mix('scanningSoftwareName', creatingApplication?.name)),
  );
}

function spatialMetricsOf({ resolution }: ImagePage): Content {
  if (resolution === undefined) return undefined;
  return mix(
    'SpatialMetrics',
    mix('samplingFrequencyUnit', UNITS[resolution.unit]),
    mix('xSamplingFrequency', rational(resolution.x)),
    mix('ySamplingFrequency', rational(resolution.y)),
  );
}

function rational(value: number): Content {
  const denominator = Number.isInteger(value) ? 1 : 10_000;
  // Through BigInt, because a very large number would be written with an exponent.
  return [mix('numerator', BigInt(Math.round(value * denominator)).toString()), mix('denominator', denominator)];
}

function colourEncodingOf({ bitsPerSample, floatingPoint, extraSamples }: ImagePage): Content {
  if (bitsPerSample.length === 0) return undefined;
  return mix(
    'ImageColorEncoding',
    mix(
      'BitsPerSample',
      bitsPerSample.map((bits) => mix('bitsPerSampleValue', bits)),
      mix('bitsPerSampleUnit', floatingPoint ? 'floating point' : 'integer'),
    ),
    mix('samplesPerPixel', bitsPerSample.length),
    extraSamples?.map((sample) => mix('extraSamples', EXTRA_SAMPLES[sample])),
  );
}
