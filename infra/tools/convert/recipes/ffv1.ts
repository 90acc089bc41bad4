import type { Recipe } from '../recipe';
import { type Carrier, compareRecordings } from '../recording/compare';
import { EVERY_FRAME, EVERY_TRACK, runFfmpeg } from '../recording/ffmpeg';
import { type PictureStream, streamsOf } from '../recording/streams';

const SUBTITLES = ['subrip', 'ass', 'webvtt', 'dvd_subtitle', 'dvb_subtitle', 'hdmv_pgs_subtitle'];

const MATROSKA: Carrier = {
  container: 'matroska,webm',
  videoCodec: 'ffv1',
  carries: ({ kind, codec }) => kind === 'attachment' || (kind === 'subtitles' && SUBTITLES.includes(codec)),
};

export const ffv1: Recipe = {
  tool: (bench) => bench.ffmpeg.tool(),

  async make(bench, { source, result, limits }) {
    const { pictures, sounds, others } = await streamsOf(bench, source, limits);
    const args = [
      ...EVERY_TRACK,
      ...others.filter((other) => MATROSKA.carries(other)).flatMap(({ index }) => ['-map', `0:${index}`]),
      ...EVERY_FRAME,
      ...['-c', 'copy', '-c:v', 'ffv1', '-level', '3', '-g', '1', '-slicecrc', '1'],
      ...pictures.flatMap(fullRangeOf),
      ...sounds.flatMap(({ pcm }, at) => [`-c:a:${at}`, pcm]),
      ...['-f', 'matroska'],
    ];
    await runFfmpeg(bench, { input: source, args, output: result }, limits);
    return args.join(' ');
  },

  check: (bench, job) => compareRecordings(bench, job, MATROSKA),
};

/** Left to itself, ffmpeg squeezes full-range video into the limited range. */
function fullRangeOf({ range }: PictureStream, at: number): string[] {
  return range === 'pc' ? [`-color_range:v:${at}`, 'pc'] : [];
}
