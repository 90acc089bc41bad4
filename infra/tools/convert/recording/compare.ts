import { paired } from '../../../../domain/batches';
import type { Proof } from '../../../../domain/formats/conversion';
import type { SignificantProperty } from '../../../../domain/formats/properties';
import type { Bench } from '../bench';
import { ConversionFailed, type Job, requireSame } from '../recipe';
import { compareHeaders } from './compare-headers';
import { type Fingerprint, fingerprintsOf } from './fingerprint';
import { type OtherStream, type PictureStream, type SoundStream, type Streams, streamsOf } from './streams';

/** What a target format must be, and which streams beside picture and sound it has a place for. */
export interface Carrier {
  readonly container: string;
  readonly videoCodec?: string;
  carries(stream: OtherStream): boolean;
}

/** Matroska counts in milliseconds, and both a track's time and the file's start are rounded. */
const TIME_TOLERANCE_SECONDS = 0.002;
const PCM_BY_DEPTH = ['pcm_u8', 'pcm_s16le', 'pcm_s24le', 'pcm_s32le', 'pcm_f32le', 'pcm_f64le'];

type Decoded<Stream> = Stream & Fingerprint;

export async function compareRecordings(bench: Bench, job: Job, carrier: Carrier): Promise<Proof> {
  const source = await streamsOf(bench, job.source, job.limits);
  const result = await streamsOf(bench, job.result, job.limits);
  requireCarrier(result, carrier);
  requireSame('the number of video tracks', source.pictures.length, result.pictures.length);
  requireSame('the number of sound tracks', source.sounds.length, result.sounds.length);
  const carried = ({ others }: Streams): string =>
    others
      .filter((other) => carrier.carries(other))
      .map(({ codec }) => codec)
      .sort()
      .join(', ') || 'none';
  requireSame('the list of subtitles and attachments', carried(source), carried(result));

  const before = await decoded(bench, job.source, source, source, job);
  const after = await decoded(bench, job.result, result, source, job);
  const significantProperties = [
    ...paired(before.pictures, after.pictures).flatMap(([a, b], at) => comparePictures(`video track ${at + 1}`, a, b)),
    ...paired(before.sounds, after.sounds).flatMap(([a, b], at) => compareSounds(`sound track ${at + 1}`, a, b)),
  ];
  for (const [at, [a, b]] of paired(before.times, after.times).entries()) {
    const late = paired(a, b).find(([x, y]) => Math.abs(x - y) > TIME_TOLERANCE_SECONDS);
    if (late) requireSame(`a time in track ${at + 1}`, `${late[0].toFixed(3)} s`, `${late[1].toFixed(3)} s`);
  }

  const hasOtherLayout = paired(source.sounds, result.sounds).some(
    ([a, b]) => a.layout !== b.layout && !a.layout.endsWith('channels'),
  );
  const leftBehind = source.others.filter((other) => !carrier.carries(other)).map(({ kind }) => kind);
  return {
    comparedWith: [{ ...(await bench.ffmpeg.tool()), settings: '-f framemd5' }, await compareHeaders(bench, job)],
    significantProperties,
    leftBehind: [...new Set(leftBehind), ...(hasOtherLayout ? ['the positions of the loudspeakers'] : [])],
  };
}

function requireCarrier({ container, pictures, sounds }: Streams, carrier: Carrier): void {
  const [stray] = [
    ...[container].filter((name) => name !== carrier.container),
    ...pictures.map(({ codec }) => codec).filter((codec) => codec !== carrier.videoCodec),
    ...sounds.map(({ codec }) => codec).filter((codec) => !/^(pcm_[suf]\d|flac$)/.test(codec)),
  ];
  if (stray) throw new ConversionFailed(`the result is not in the format that was asked for: it uses ${stray}`);
}

async function decoded(
  bench: Bench,
  path: string,
  own: Streams,
  source: Streams,
  job: Job,
): Promise<{ pictures: Decoded<PictureStream>[]; sounds: Decoded<SoundStream>[]; times: number[][] }> {
  const prints = await fingerprintsOf(bench, path, source.pictures, job);
  if (prints.length !== own.pictures.length + own.sounds.length || prints.some(({ bytes }) => bytes === 0)) {
    throw new ConversionFailed(`a track of ${path} decodes to nothing`);
  }
  const [frames, blocks] = [prints.slice(0, own.pictures.length), prints.slice(own.pictures.length)];
  const start = Math.min(...prints.map(({ times }) => times[0] ?? 0));
  // Sound runs at its own rate, so only its start places it against the picture.
  const times = [...frames.map((print) => print.times), ...blocks.map((print) => print.times.slice(0, 1))];
  return {
    pictures: paired(own.pictures, frames).map(([stream, print]) => ({ ...stream, ...print })),
    sounds: paired(own.sounds, blocks).map(([stream, print]) => ({ ...stream, ...print })),
    times: times.map((track) => track.map((time) => time - start)),
  };
}

function comparePictures(
  track: string,
  source: Decoded<PictureStream>,
  result: Decoded<PictureStream>,
): SignificantProperty[] {
  const isRgb = !/^(yuv|uyvy|yuyv|yvyu|nv|gray|ya)/.test(source.pixelFormat);
  const kept = same(track, source, result, {
    'frame count': ({ times }) => times.length,
    'frame size': ({ size }) => size,
    'pixel aspect': ({ pixelAspect }) => pixelAspect.toFixed(2),
    scan: ({ scan }) => scan,
    rotation: ({ rotation }) => rotation,
    // Players take a range that is not stated as full for RGB, and as limited otherwise.
    range: ({ range = isRgb ? 'pc' : 'tv' }) => (range === 'pc' ? 'full' : 'limited'),
    'colour description': ({ colour }) =>
      isRgb ? colour.replace('gbr/', 'unknown/').replace('unknown/unknown/unknown', 'unknown') : colour,
  });
  if (source.digest !== result.digest) {
    throw new ConversionFailed(
      `the frames of ${track} differ (${source.pixelFormat} in the source, ${result.pixelFormat} in the result)`,
    );
  }
  const rate = source.frameRate === undefined ? [] : [{ type: `${track}: frame rate`, value: source.frameRate }];
  return [
    ...kept,
    ...rate,
    { type: `${track}: frames`, value: `identical in ${source.pixelFormat}, each at the same time` },
  ];
}

function compareSounds(
  track: string,
  source: Decoded<SoundStream>,
  result: Decoded<SoundStream>,
): SignificantProperty[] {
  const kept = same(track, source, result, {
    'sampling rate': ({ rate }) => rate,
    'channel count': ({ bytes, samples }) => bytes / samples / Float64Array.BYTES_PER_ELEMENT,
    'sample count': ({ samples }) => samples,
  });
  if (PCM_BY_DEPTH.indexOf(result.pcm) < PCM_BY_DEPTH.indexOf(source.pcm))
    requireSame(`the depth of ${track}`, source.pcm, result.pcm);
  if (source.digest !== result.digest) throw new ConversionFailed(`the samples of ${track} differ`);
  return [...kept, { type: `${track}: samples`, value: `identical in ${source.pcm}` }];
}

function same<Track>(
  track: string,
  source: Track,
  result: Track,
  facts: Record<string, (track: Track) => string | number>,
): SignificantProperty[] {
  return Object.entries(facts).map(([name, read]) => {
    requireSame(`the ${name} of ${track}`, read(source), read(result));
    return { type: `${track}: ${name}`, value: String(read(source)) };
  });
}
