interface CommonProperties {
  /** The date is in ISO 8601, as `xs:dateTime` takes it. */
  readonly creatingApplication?: { readonly name: string; readonly version?: string; readonly date?: string };
  /** What stands between a reader and the content, such as `Password protection`, and what it blocks. */
  readonly inhibitors?: readonly { readonly type: string; readonly target?: string }[];
}

export const IMAGE_COMPRESSIONS = [
  'none',
  'lzw',
  'ccitt-rle',
  'ccitt-g3',
  'ccitt-g4',
  'jpeg',
  'old-jpeg',
  'deflate',
  'packbits',
  'jpeg2000',
  'other',
] as const;

export type ImageCompression = (typeof IMAGE_COMPRESSIONS)[number];

export interface ImagePage {
  readonly width: number;
  readonly height: number;
  /** One for each sample of a pixel. Empty for camera raw data whose headers do not say. */
  readonly bitsPerSample: readonly number[];
  /** In MIX's words: `RGB`, `BlackIsZero`, `WhiteIsZero`, `PaletteColor`, `CMYK`, `YCbCr`… */
  readonly colourSpace: string;
  readonly compression: ImageCompression;
  readonly floatingPoint?: boolean;
  /** What the samples beyond those of the colour space hold. */
  readonly extraSamples?: readonly ('unspecified' | 'premultiplied alpha' | 'alpha')[];
  readonly iccProfile?: { readonly name?: string; readonly version?: string };
  /** Pixels to the unit. With no unit, the two figures only give the shape of a pixel. */
  readonly resolution?: { readonly x: number; readonly y: number; readonly unit: 'inch' | 'cm' | 'none' };
  /** As TIFF and Exif number it, from 1 to 8. */
  readonly orientation?: number;
}

export interface CaptureDevice {
  readonly kind: 'scanner' | 'camera';
  readonly maker?: string;
  readonly model?: string;
}

export interface ImageProperties extends CommonProperties {
  readonly medium: 'image';
  /** Thumbnails and the lower levels of a pyramid are not pages. The frames of an animation are. */
  readonly pages: readonly [ImagePage, ...ImagePage[]];
  readonly byteOrder?: 'big endian' | 'little endian';
  readonly device?: CaptureDevice;
}

export interface Track {
  readonly codec: string;
  /** The container's tag for the codec, such as `v210` or `apch`. */
  readonly codecId?: string;
  readonly codecVersion?: string;
  readonly codecProfile?: string;
  readonly seconds?: number;
  readonly bitsPerSecond?: number;
  readonly bitDepth?: number;
}

export interface SoundTrack extends Track {
  /** As MediaInfo names it: `PCM`, `FLAC`, `MPEG Audio`… A-law and µ-law are `ADPCM`: `PCM` is always linear. */
  readonly codec: string;
  readonly channels?: number;
  readonly samplingRate?: number;
}

export interface VideoTrack extends Track {
  /** As MediaInfo names it: `FFV1`, `ProRes`, `YUV`, `JPEG 2000`, `AVC`… */
  readonly codec: string;
  readonly lossless?: boolean;
  readonly width?: number;
  readonly height?: number;
  readonly frameRate?: number;
  /** Of the picture as it is shown: its width over its height. */
  readonly aspectRatio?: number;
  /** `Progressive`, `Interlaced`… */
  readonly scanType?: string;
  readonly colourSpace?: string;
  readonly chromaSubsampling?: string;
}

export interface TimeBasedProperties extends CommonProperties {
  readonly medium: 'audio' | 'video';
  /** As MediaInfo names it: `Wave`, `Matroska`, `MPEG-4`, `AVI`, `MXF`… */
  readonly container: string;
  readonly seconds?: number;
  readonly bitsPerSecond?: number;
  readonly sound: readonly SoundTrack[];
  readonly video: readonly VideoTrack[];
}

export interface DocumentProperties extends CommonProperties {
  readonly medium: 'document';
  readonly pageCount?: number;
  /** The part and level of PDF/A that a PDF claims, such as `2b`. Whether the claim is true is for validation. */
  readonly pdfA?: string;
}

export type TechnicalProperties = ImageProperties | TimeBasedProperties | DocumentProperties;

/** Something that a conversion was shown to have kept. */
export interface SignificantProperty {
  readonly type: string;
  readonly value: string;
}
