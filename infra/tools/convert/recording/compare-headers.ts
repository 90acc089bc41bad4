import type { ToolUse } from '../../../../domain/formats/examination';
import type { SoundTrack, TechnicalProperties, Track } from '../../../../domain/formats/properties';
import { MediaReport, propertiesOf, toolOf } from '../../inspect/mediainfo';
import type { Bench } from '../bench';
import { ConversionFailed, type Job, requireSame } from '../recipe';

/**
 * ffmpeg both makes the result and decodes it, so a track or some bits that it overlooks in the source would be missed
 * twice. MediaInfo shares no code with it. The two group channels into tracks differently, so only a loss counts.
 */
export async function compareHeaders(bench: Bench, { properties, result, limits }: Job): Promise<ToolUse> {
  const report = await bench.mediaInfo.run({ path: result }, MediaReport, limits);
  const [before, after] = [measuresOf(properties), measuresOf(propertiesOf(report))];
  for (const [what, amount] of before) {
    const kept = after.get(what) ?? 0;
    if (kept < amount) requireSame(`${what}, as MediaInfo reads it,`, amount, kept);
  }
  return toolOf(report);
}

function measuresOf(properties: TechnicalProperties | undefined): Map<string, number> {
  if (!properties || !('container' in properties))
    throw new ConversionFailed('MediaInfo finds no sound or picture in the result');
  const { video, sound } = properties;
  const depthOf = (tracks: readonly Track[]): number => Math.max(0, ...tracks.map(({ bitDepth = 0 }) => bitDepth));
  const channelsOf = (tracks: readonly SoundTrack[]): number =>
    tracks.reduce((sum, { channels = 1 }) => sum + channels, 0);
  return new Map([
    ['the number of video tracks', video.length],
    ['the bit depth of the picture', depthOf(video)],
    ['the number of sound channels', channelsOf(sound)],
    ['the bit depth of the sound', depthOf(sound)],
    ['the sampling rate', Math.max(0, ...sound.map(({ samplingRate = 0 }) => samplingRate))],
  ]);
}
