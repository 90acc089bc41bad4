import type { Settings } from '../../home/settings';
import { toolbox } from '../../toolbox/toolbox';

/** The ffmpeg that the configuration names, or else the toolbox's, which is installed on first need. */
export async function ffmpegPath(settings: Pick<Settings, 'tools'>): Promise<string> {
  return settings.tools.ffmpeg ?? (await toolbox('media', settings.tools.python)).program('ffmpeg');
}

/** In what `ffmpeg -version` prints. */
export const FFMPEG_VERSION = /^ffmpeg version (\S+)/;

/** Whether it lacks `-enc_time_base filter`, which came with 6.1. A build that gives no release is taken for a new one. */
export function isTooOldToConvert(version: string): boolean {
  return /^n?([0-5]\.|6\.0)/.test(version);
}
