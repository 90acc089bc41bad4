import { z } from 'zod';
import type { ToolUse } from '../../../domain/formats/examination';
import type { SoundTrack, TechnicalProperties, Track, VideoTrack } from '../../../domain/formats/properties';

const text = z.string().min(1).optional().catch(undefined);
/** Where a value changes along the file, or has a core and an extension, MediaInfo gives several: the first is taken. */
const figure = z
  .string()
  .transform((written) => Number.parseFloat(written))
  .pipe(z.number().positive())
  .optional()
  .catch(undefined);

const MediaTrack = z.object({
  '@type': z.string(),
  Format: text,
  Format_Version: text,
  Format_Profile: text,
  Format_Compression: text,
  CodecID: text,
  Duration: figure,
  BitRate: figure,
  OverallBitRate: figure,
  BitDepth: figure,
  Channels: figure,
  SamplingRate: figure,
  Width: figure,
  Height: figure,
  FrameRate: figure,
  DisplayAspectRatio: figure,
  ScanType: text,
  ColorSpace: text,
  ChromaSubsampling: text,
  Compression_Mode: text,
  Encryption: text,
  Encoded_Application: text,
  Encoded_Application_Name: text,
  Encoded_Application_Version: text,
  Encoded_Library: text,
  extra: z.object({ IsTruncated: text }).optional().catch(undefined),
});
type MediaTrack = z.infer<typeof MediaTrack>;

export const MediaReport = z.object({
  creatingLibrary: z.object({ version: z.string() }),
  media: z.object({ track: z.array(MediaTrack) }).nullish(),
});
export type MediaReport = z.infer<typeof MediaReport>;

export function toolOf(report: MediaReport): ToolUse {
  return { name: 'MediaInfo', version: report.creatingLibrary.version };
}

export function isTruncated(report: MediaReport): boolean {
  return tracksOf(report, 'General').some(({ extra }) => extra?.IsTruncated === 'Yes');
}

export function propertiesOf(report: MediaReport): TechnicalProperties | undefined {
  const [general] = tracksOf(report, 'General');
  if (general?.Format === undefined) return undefined;
  const [video, sound] = [tracksOf(report, 'Video'), tracksOf(report, 'Audio')];
  if (video.length + sound.length === 0) return general.Format === 'DPX' ? frameOf(report) : undefined;

  const name = general.Encoded_Application_Name ?? general.Encoded_Application ?? general.Encoded_Library;
  const version = general.Encoded_Application_Name && general.Encoded_Application_Version;
  const isEncrypted = [general, ...video, ...sound].some(({ Encryption }) => Encryption !== undefined);
  return {
    medium: video.length > 0 ? 'video' : 'audio',
    container: general.Format,
    seconds: general.Duration,
    bitsPerSecond: general.OverallBitRate,
    video: video.map(videoTrackOf),
    sound: sound.map(soundTrackOf),
    creatingApplication: name === undefined ? undefined : { name, version },
    inhibitors: isEncrypted ? [{ type: 'Encryption', target: 'All content' }] : undefined,
  };
}

function tracksOf(report: MediaReport, type: string): MediaTrack[] {
  return report.media?.track.filter((track) => track['@type'] === type) ?? [];
}

/** PRONOM counts DPX as video, but a file holds one frame. */
function frameOf(report: MediaReport): TechnicalProperties | undefined {
  const [{ Width: width, Height: height, BitDepth: bits, ColorSpace = 'Other', Format_Compression } = {}] = tracksOf(
    report,
    'Image',
  );
  if (width === undefined || height === undefined || bits === undefined) return undefined;
  const spaces: Partial<Record<string, string>> = { Y: 'BlackIsZero', RGBA: 'RGB', YUV: 'YCbCr', YUVA: 'YCbCr' };
  const page = {
    width,
    height,
    bitsPerSample: /^[RGBAYUV]+$/.test(ColorSpace) ? Array.from(ColorSpace, () => bits) : [],
    colourSpace: spaces[ColorSpace] ?? ColorSpace,
    compression: Format_Compression === 'Raw' ? 'none' : 'other',
  } as const;
  return { medium: 'image', pages: [page] };
}

function trackOf(track: MediaTrack): Track {
  return {
    codec: track.Format ?? track.CodecID ?? 'Unknown',
    codecId: track.CodecID,
    codecVersion: track.Format_Version,
    codecProfile: track.Format_Profile,
    seconds: track.Duration,
    bitsPerSecond: track.BitRate,
    bitDepth: track.BitDepth,
  };
}

function soundTrackOf(track: MediaTrack): SoundTrack {
  return { ...trackOf(track), channels: track.Channels, samplingRate: track.SamplingRate };
}

function videoTrackOf(track: MediaTrack): VideoTrack {
  return {
    ...trackOf(track),
    lossless: track.Compression_Mode === undefined ? undefined : track.Compression_Mode === 'Lossless',
    width: track.Width,
    height: track.Height,
    frameRate: track.FrameRate,
    aspectRatio: track.DisplayAspectRatio,
    scanType: track.ScanType,
    colourSpace: track.ColorSpace,
    chromaSubsampling: track.ChromaSubsampling,
  };
}
