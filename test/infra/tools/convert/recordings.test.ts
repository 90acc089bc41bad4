import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import mediaInfoFactory from 'mediainfo.js';
import { encoded, video } from '../../../support/media';
import {
  compared,
  converted,
  converterWith,
  failure,
  ffmpeg,
  folder,
  noise,
  orderFor,
  realFfmpeg,
  saved,
  tampered,
} from './workbench';

const file = (name: string) => join(folder, name);
const words = (line: string) => line.split(' ');

const SAMPLES = noise(48_000 * 0.2 * 2 * 3);
const OTHER_SAMPLES = noise(48_000 * 0.2 * 2, 2);
/** Five frames of 64 × 48 in 10-bit 4:2:2. */
const FRAMES = noise(5 * 64 * 48 * 4, 3).map((byte, at) => (at % 2 ? 1 + (byte % 2) : byte));
const PICTURE = '-f lavfi -i testsrc2=size=64x48:rate=25:duration=0.2';

async function tracksOf(path: string) {
  const bytes = readFileSync(path);
  const mediaInfo = await mediaInfoFactory();
  const report = await mediaInfo.analyzeData(bytes.length, (size, at) => bytes.subarray(at, at + size));
  mediaInfo.close();
  return report.media?.track;
}

/** An ffmpeg that adds options when it converts, and is honest when it compares. */
async function lesser(options: string) {
  const lines = `[[ "$*" == *-slicecrc* || "$*" == *-rf64* ]] && set -- "\${@:1:$#-1}" ${options} "\${@: -1}"`;
  return converterWith({ ffmpeg: tampered(await realFfmpeg(), lines) });
}

beforeAll(async () => {
  saved('samples', SAMPLES);
  saved('other-samples', OTHER_SAMPLES);
  saved('frames', FRAMES);
  const sound = '-f s24le -ar 48000 -ch_layout stereo -i samples';
  await ffmpeg(...words(`${sound} deep.flac -c:a pcm_s24be deep.aiff`));
  await ffmpeg(
    ...words(`-f rawvideo -pix_fmt yuv422p10le -s 64x48 -r 25 -i frames ${sound} -f s16le -ar 48000 -i other-samples`),
    ...words('-map 0 -map 1 -map 2 -c:v libx264 -qp 0 -flags +ildct -c:a:0 pcm_s24le -c:a:1 pcm_s16le -vf'),
    'setsar=16/15,setparams=field_mode=tff:range=tv:colorspace=bt470bg:color_primaries=bt470bg:color_trc=bt709',
    'tape.mov',
  );
});

describe('sound converted to WAVE', () => {
  it.each(['deep.flac', 'deep.aiff'])('holds the very 24-bit samples that %s was made from', async (name) => {
    const { result, kept } = await converted(file(name), 'wav');
    expect(readFileSync(result).subarray(-SAMPLES.length).equals(SAMPLES)).toBe(true);
    expect(await tracksOf(result)).toMatchObject([
      { Format: 'Wave' },
      { Format: 'PCM', BitDepth: 24, Channels: 2, SamplingRate: 48_000 },
    ]);
    expect(kept['sound track 1: sample count']).toBe('9600');
  });

  it('keeps the floats that MP3 decodes to, and says that the cover stays in the source', async () => {
    await ffmpeg(...words(`-i deep.flac ${PICTURE} -map 0 -map 1 -vf trim=end_frame=1 -c:v png song.mp3`));
    const { result, leftBehind } = await converted(file('song.mp3'), 'wav');
    expect(await tracksOf(result)).toMatchObject([{ Format: 'Wave' }, { Format: 'PCM', BitDepth: 32 }]);
    expect(leftBehind).toEqual(['cover art']);
  });

  it('passes the comparison as RF64, which a file of over 4 GiB becomes', async () => {
    const { result, tool } = await converted(file('deep.flac'), 'wav', await lesser('-rf64 always'));
    expect(readFileSync(result).toString('latin1', 0, 4)).toBe('RF64');
    expect(tool.settings).toContain('-rf64 auto');
  });

  it('fails for two tracks, which WAVE cannot hold', async () => {
    await ffmpeg(...words('-i tape.mov -map 0:a -c:a flac two.mka'));
    await expect(converted(file('two.mka'), 'wav')).rejects.toThrow('WAVE holds one sound track, and it has 2');
  });
});

describe('video converted to FFV1', () => {
  it('keeps 10 bits, interlacing, aspect, colours and both sound tracks', async () => {
    const { result, comparedWith, leftBehind } = await converted(file('tape.mov'), 'ffv1');
    const colours = { colour_primaries: 'BT.601 PAL', transfer_characteristics: 'BT.709', colour_range: 'Limited' };
    const picture = { BitDepth: 10, ChromaSubsampling: '4:2:2', FrameRate: 25, PixelAspectRatio: 1.067, ...colours };
    expect(await tracksOf(result)).toMatchObject([
      { Format: 'Matroska' },
      { Format: 'FFV1', Format_Version: '3.4', ScanType: 'Interlaced', ScanOrder: 'TFF', ...picture },
      { Format: 'PCM', BitDepth: 24, Channels: 2 },
      { Format: 'PCM', BitDepth: 16, Channels: 1 },
    ]);
    const track = (map: string, format: string) => ffmpeg('-i', result, '-map', map, '-f', format, '-');
    expect((await track('0:v', 'rawvideo')).equals(FRAMES)).toBe(true);
    expect((await track('0:a:0', 's24le')).equals(SAMPLES)).toBe(true);
    expect((await track('0:a:1', 's16le')).equals(OTHER_SAMPLES)).toBe(true);
    expect([comparedWith.map(({ name }) => name), leftBehind]).toEqual([['ffmpeg', 'MediaInfo'], []]);
  });

  it.each([
    ['full-range Motion JPEG', 'avi', '-c:v mjpeg', { 'video track 1: range': 'full' }],
    ['a palette', 'avi', '-c:v rawvideo -pix_fmt pal8', { 'video track 1: frame count': '5' }],
    [
      'MPEG-2, bottom field first',
      'ts',
      '-vf setfield=bff -flags +ildct',
      { 'video track 1: scan': 'bottom field first' },
    ],
    [
      'a varying frame rate',
      'mp4',
      '-vf settb=1/9000,setpts=N*N*97 -fps_mode passthrough -enc_time_base 1/9000',
      { 'video track 1: frame count': '5' },
    ],
  ])('takes %s', async (_, extension, options, expected) => {
    const source = saved(`clip.${extension}`, await encoded(extension, words(`${PICTURE} ${options}`)));
    expect((await converted(source, 'ffv1')).kept).toMatchObject(expected);
  });

  it('carries subtitles and rotation over, and says that a timecode track stays in the source', async () => {
    saved('words.srt', '1\n00:00:00,000 --> 00:00:00,100\nHola\n');
    await ffmpeg(...words('-i tape.mov -i words.srt -map 0:v -map 1 -c copy subtitled.mkv'));
    await ffmpeg(...words('-display_rotation 90 -i tape.mov -map 0:v -c copy -timecode 01:00:00:00 turned.mov'));
    const subtitled = await converted(file('subtitled.mkv'), 'ffv1');
    expect(await tracksOf(subtitled.result)).toMatchObject([{}, { Format: 'FFV1' }, { '@type': 'Text' }]);
    const turned = await converted(file('turned.mov'), 'ffv1');
    expect([turned.kept['video track 1: rotation'], turned.leftBehind]).toEqual(['90', ['timecode track']]);
  });

  it('fails when the picture changes size midway, since ffmpeg would scale it on both sides', async () => {
    const first = await encoded('ts', words(PICTURE));
    const second = await encoded('m2v', words('-f lavfi -i testsrc2=size=96x64:rate=25:duration=0.2'));
    await ffmpeg('-i', saved('first.ts', first), '-c', 'copy', 'first.m2v');
    saved('both.m2v', Buffer.concat([readFileSync(file('first.m2v')), second]));
    await expect(converted(file('both.m2v'), 'ffv1')).rejects.toThrow(/failed: a track changes its form midway/);
  });
});

describe('an ffmpeg that exits with 0 and a lesser file', () => {
  it.each([
    ['24 bits to 16', 'deep.flac', 'wav', '-c:a pcm_s16le', /pcm_s24le in the source and pcm_s16le in the result/],
    ['16 bits padded to 24', 'deep.flac', 'wav', '-af aformat=s16', /the samples of sound track 1 differ/],
    ['stereo to mono', 'deep.flac', 'wav', '-ac 1', /channel count/],
    ['half the sound', 'deep.flac', 'wav', '-t 0.1', /sample count of sound track 1 is 9600 in the source and 4800/],
    ['one sound track of two', 'tape.mov', 'ffv1', '-map -0:a:1', /sound tracks is 2 in the source and 1/],
    ['10 bits to 8', 'tape.mov', 'ffv1', '-pix_fmt yuv422p', /frames of video track 1 differ/],
    ['a frame short', 'tape.mov', 'ffv1', '-vf trim=end_frame=4', /frame count/],
    ['no interlacing', 'tape.mov', 'ffv1', '-vf setfield=prog', /scan of video track 1/],
    ['square pixels', 'tape.mov', 'ffv1', '-vf setsar=1', /pixel aspect/],
    ['other colours', 'tape.mov', 'ffv1', '-vf setparams=color_primaries=bt709', /colour description/],
    ['half speed', 'tape.mov', 'ffv1', '-vf setpts=PTS+PTS', /a time in track 1/],
    ['late sound', 'tape.mov', 'ffv1', '-af asetpts=PTS+0.1/TB', /a time in track 2/],
  ] as const)('is caught: %s', async (_, name, target, options, reason) => {
    const order = await orderFor(file(name), target);
    expect(await (await lesser(options)).convert(order)).toMatchObject(failure(reason));
    expect(existsSync(order.destination)).toBe(false);
  });

  it('is caught by MediaInfo when it overlooks a track in the source too', async () => {
    await ffmpeg(...words('-i tape.mov -map 0:v -map 0:a:0 -c copy one-track.mov'));
    const blind = converterWith({ ffmpeg: tampered(await realFfmpeg(), 'set -- "${@/tape.mov/one-track.mov}"') });
    const conversion = await blind.convert(await orderFor(file('tape.mov'), 'ffv1'));
    expect(conversion).toMatchObject(failure(/sound channels, as MediaInfo reads it, is 3 in the source and 2/));
  });
});

describe('a video converted by hand', () => {
  it('is accepted with FLAC for its sound, and refused when it is cut short or is not FFV1', async () => {
    await ffmpeg(...words('-i tape.mov -map 0 -c:v ffv1 -c:a flac by-hand.mkv -map 0 -c copy rewrapped.mkv'));
    const cut = saved('cut.mkv', readFileSync(file('by-hand.mkv')).subarray(0, -3000));
    expect(await compared(file('tape.mov'), file('by-hand.mkv'), 'ffv1')).toMatchObject({ outcome: 'equal' });
    expect(await compared(file('tape.mov'), cut, 'ffv1')).toMatchObject(failure(/ffmpeg reported/));
    expect(await compared(file('tape.mov'), file('rewrapped.mkv'), 'ffv1')).toMatchObject(failure(/it uses h264/));
  });
});

describe('an MP4 derivative', () => {
  it('is progressive 8-bit H.264 with every sound track', async () => {
    const { result } = await converted(file('tape.mov'), 'mp4');
    const picture = { Format: 'AVC', BitDepth: 8, ChromaSubsampling: '4:2:0', ScanType: 'Progressive' };
    expect(await tracksOf(result)).toMatchObject([{ Format: 'MPEG-4' }, picture, { Format: 'AAC' }, { Format: 'AAC' }]);
  });

  it('fails when it is cut short', async () => {
    const lines = '[[ "$*" == *faststart* ]] && set -- "${@:1:$#-1}" -t 0.4 "${@: -1}"';
    const order = await orderFor(saved('long.avi', await video('avi', { seconds: 1 })), 'mp4');
    const conversion = await converterWith({ ffmpeg: tampered(await realFfmpeg(), lines) }).convert(order);
    expect(conversion).toMatchObject(failure(/the duration is 1 s in the source and 0.4 s/));
  });
});
