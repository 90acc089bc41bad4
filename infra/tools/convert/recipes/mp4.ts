import { ConversionFailed, type Recipe, requireSame } from '../recipe';
import { runFfmpeg } from '../recording/ffmpeg';
import { type Fingerprint, fingerprintsOf } from '../recording/fingerprint';
import { streamsOf } from '../recording/streams';

/** Browsers play progressive 8-bit 4:2:0, which needs an even width and height. */
const PICTURE = 'bwdif=mode=send_frame:deint=interlaced,scale=ceil(iw/2)*2:ceil(ih/2)*2:out_range=tv,format=yuv420p';
const ARGS = [
  ...['-map', '0:V:0', '-map', '0:a?', '-vf', PICTURE, '-c:v', 'libx264', '-crf', '20'],
  ...['-c:a', 'aac', '-movflags', '+faststart', '-f', 'mp4'],
];
const TOLERANCE_SECONDS = 0.25;

export const mp4: Recipe = {
  tool: (bench) => bench.ffmpeg.tool(),

  async make(bench, { source, result, limits }) {
    await runFfmpeg(bench, { input: source, args: ARGS, output: result, upright: true }, limits);
    return ARGS.join(' ');
  },

  async check(bench, job) {
    const source = await streamsOf(bench, job.source, job.limits);
    const result = await streamsOf(bench, job.result, job.limits);
    requireSame('the number of sound tracks', source.sounds.length, result.sounds.length);
    if (result.pictures[0]?.codec !== 'h264') throw new ConversionFailed('the result holds no H.264 video');

    const before = secondsOf(await fingerprintsOf(bench, job.source, source.pictures, job));
    const after = secondsOf(await fingerprintsOf(bench, job.result, result.pictures, job));
    if (Math.abs(before - after) > TOLERANCE_SECONDS) requireSame('the duration', `${before} s`, `${after} s`);
    return {
      comparedWith: [await bench.ffmpeg.tool()],
      significantProperties: [
        { type: 'duration', value: `${before} s` },
        { type: 'sound tracks', value: String(source.sounds.length) },
      ],
      leftBehind: source.pictures.length > 1 ? ['every video track but the first'] : [],
    };
  },
};

function secondsOf([picture]: readonly Fingerprint[]): number {
  return Number(((picture?.end ?? 0) - (picture?.times[0] ?? 0)).toFixed(2));
}
