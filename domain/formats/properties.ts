interface CommonProperties {
  readonly creatingApplication?: { readonly name: string; readonly version?: string; readonly date?: string };
  /** What stands between a reader and the content, such as `Password protection`, and what it blocks. */
  readonly inhibitors?: readonly { readonly type: string; readonly target?: string }[];
}

export type ImageCompression =
  | 'none'
  | 'lzw'
  | 'ccitt-rle'
  | 'ccitt-g3'
  | 'ccitt-g4'
  | 'jpeg'
  | 'old-jpeg'
  | 'deflate'
  | 'packbits'
  | 'jpeg2000'
  | 'other';

export interface ImagePage {
  readonly width: number;
  readonly height: number;
  /** One for each sample of a pixel. */
  readonly bitsPerSample: readonly number[];
  /** In MIX's words: `RGB`, `BlackIsZero`, `WhiteIsZero`, `PaletteColor`, `CMYK`, `YCbCr`… */
  readonly colourSpace: string;
  readonly compression: ImageCompression;
}

export interface ImageProperties extends CommonProperties {
  readonly medium: 'image';
  readonly pages: readonly [ImagePage, ...ImagePage[]];
}

export interface SoundTrack {
  /** As MediaInfo names it: `PCM`, `FLAC`, `MPEG Audio`… */
  readonly codec: string;
}

export interface VideoTrack {
  /** As MediaInfo names it: `FFV1`, `ProRes`, `YUV`, `JPEG 2000`, `AVC`… */
  readonly codec: string;
  readonly lossless?: boolean;
}

export interface TimeBasedProperties extends CommonProperties {
  readonly medium: 'audio' | 'video';
  /** As MediaInfo names it: `Wave`, `Matroska`, `MPEG-4`, `AVI`, `MXF`… */
  readonly container: string;
  readonly sound: readonly SoundTrack[];
  readonly video: readonly VideoTrack[];
}

export interface DocumentProperties extends CommonProperties {
  readonly medium: 'document';
  readonly pageCount?: number;
}

export type TechnicalProperties = ImageProperties | TimeBasedProperties | DocumentProperties;

/** Something that a conversion was shown to have kept. */
export interface SignificantProperty {
  readonly type: string;
  readonly value: string;
}
