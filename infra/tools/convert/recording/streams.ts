import { devNull } from 'node:os';
import type { Limits } from '../../process/time-limit';
import type { Bench } from '../bench';
import { ConversionFailed } from '../recipe';
import { EVERY_FRAME, EVERY_TRACK, runFfmpeg } from './ffmpeg';

/** As its first frame decodes, which containers often state wrongly or not at all. */
export interface PictureStream {
  readonly codec: string;
  readonly pixelFormat: string;
  readonly size: string;
  /** The width of a pixel over its height. */
  readonly pixelAspect: number;
  readonly frameRate: string | undefined;
  readonly scan: 'progressive' | 'top field first' | 'bottom field first';
  readonly range: 'pc' | 'tv' | undefined;
  /** Matrix, primaries and transfer, or one name for all three. */
  readonly colour: string;
  readonly rotation: number;
}

export interface SoundStream {
  readonly codec: string;
  readonly rate: number;
  readonly layout: string;
  /** The linear PCM that holds the decoded samples exactly. */
  readonly pcm: string;
}

export interface OtherStream {
  readonly index: number;
  readonly kind: 'cover art' | 'subtitles' | 'attachment' | 'timecode track' | 'data track';
  readonly codec: string;
}

export interface Streams {
  readonly container: string;
  readonly pictures: readonly PictureStream[];
  readonly sounds: readonly SoundStream[];
  readonly others: readonly OtherStream[];
}

interface Listed {
  readonly index: number;
  readonly type: string;
  readonly codec: string;
  /** The rest of the stream's line. */
  readonly line: string;
  /** The metadata and side data under it. */
  readonly notes: string;
}

const STREAM = /^\[info\] +Stream #0:(\d+)\S*: (\w+): (\w+)(.*)((?:\n(?!\[info\] +Stream ).*)*)/gm;
const PCM: Record<string, string> = {
  u8: 'pcm_u8',
  s16: 'pcm_s16le',
  s32: 'pcm_s32le',
  flt: 'pcm_f32le',
  dbl: 'pcm_f64le',
};

/** The toolbox has no ffprobe, so this reads what ffmpeg says of a file as it starts to decode it. */
export async function streamsOf(bench: Bench, input: string, limits: Limits): Promise<Streams> {
  const args = [...EVERY_TRACK, ...EVERY_FRAME, '-frames:v', '1', '-frames:a', '1', '-f', 'null'];
  const log = await runFfmpeg(bench, { input, args, output: devNull }, limits);
  const [stored = [], decoded = []] = log.split(/^\[info\] Output #0/m).map(listedIn);
  const isPicture = ({ type, line }: Listed): boolean =>
    type === 'Video' && !/\((attached pic|timed thumbnails)\)/.test(line);
  return {
    container: /^\[info\] Input #0, (\S+), from/m.exec(log)?.[1] ?? 'unknown',
    pictures: stored.filter(isPicture).map((stream, at) => pictureOf(stream, decoded[at])),
    sounds: stored.filter(({ type }) => type === 'Audio').map(soundOf),
    others: stored.filter((stream) => !isPicture(stream) && stream.type !== 'Audio').map(otherOf),
  };
}

/** A stream that belongs to several programmes or groups is listed under each. */
function listedIn(log: string): Listed[] {
  const streams = new Map<number, Listed>();
  for (const [, index, type = '', codec = '', line = '', notes = ''] of log.matchAll(STREAM)) {
    streams.set(Number(index), { index: Number(index), type, codec, line, notes });
  }
  return [...streams.values()].sort((a, b) => a.index - b.index);
}

function pictureOf({ codec, notes }: Listed, decoded: Listed | undefined): PictureStream {
  const line = decoded?.line ?? '';
  const [, pixelFormat, details = '', size] = /^, (\w+)(?:\((.*)\))?, (\d+x\d+)/.exec(line) ?? [];
  if (!pixelFormat || !size) throw new ConversionFailed(`ffmpeg finds no picture in a video track (${codec})`);
  const traits = details.split(', ');
  const [, width = 1, height = 1] = /SAR ([1-9]\d*):(\d+)/.exec(line) ?? [];
  return {
    codec,
    pixelFormat,
    size,
    pixelAspect: Number(width) / Number(height),
    frameRate: /, ([\d.]+) fps/.exec(line)?.[1],
    scan: details.includes('top ')
      ? 'top field first'
      : details.includes('bottom ')
        ? 'bottom field first'
        : 'progressive',
    range: (['pc', 'tv'] as const).find((range) => traits.includes(range)),
    colour: traits.find((trait) => !/^(pc|tv|progressive|\d+ bpc)$|first|^$/.test(trait)) ?? 'unknown',
    rotation: Number(/rotation of (\S+) degrees/.exec(notes)?.[1] ?? 0),
  };
}

function soundOf({ codec, line }: Listed): SoundStream {
  const [, rate, layout, format = '', bits] =
    /, (\d+) Hz, (.+?), (u8|s16|s32|flt|dbl)p?\b(?: \((\d+) bit\))?/.exec(line) ?? [];
  const pcm = format === 's32' && Number(bits) <= 24 ? 'pcm_s24le' : PCM[format];
  if (!layout || !pcm) throw new ConversionFailed(`ffmpeg cannot decode a sound track (${codec})`);
  return { codec, rate: Number(rate), layout, pcm };
}

function otherOf({ index, type, codec, line }: Listed): OtherStream {
  const kinds: Record<string, OtherStream['kind']> = {
    Video: 'cover art',
    Subtitle: 'subtitles',
    Attachment: 'attachment',
  };
  return { index, codec, kind: kinds[type] ?? (line.includes('(tmcd ') ? 'timecode track' : 'data track') };
}
