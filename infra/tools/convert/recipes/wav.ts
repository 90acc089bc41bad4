import { ConversionFailed, type Recipe } from '../recipe';
import { compareRecordings } from '../recording/compare';
import { runFfmpeg } from '../recording/ffmpeg';
import { streamsOf } from '../recording/streams';

export const wav: Recipe = {
  tool: (bench) => bench.ffmpeg.tool(),

  async make(bench, { source, result, limits }) {
    const { sounds } = await streamsOf(bench, source, limits);
    const [sound] = sounds;
    if (!sound || sounds.length > 1)
      throw new ConversionFailed(`WAVE holds one sound track, and it has ${sounds.length}`);
    // Without RF64, the sizes in a file of over 4 GiB would be wrong.
    const args = ['-map', '0:a', '-c:a', sound.pcm, '-rf64', 'auto', '-f', 'wav'];
    await runFfmpeg(bench, { input: source, args, output: result }, limits);
    return args.join(' ');
  },

  check: (bench, job) => compareRecordings(bench, job, { container: 'wav', carries: () => false }),
};
