import type { Settings } from '../../home/settings';
import { toolbox } from '../../toolbox/toolbox';

/** The ffmpeg that the configuration names, or else the toolbox's, which is installed on first need. */
export async function ffmpegPath(settings: Pick<Settings, 'tools'>): Promise<string> {
  return settings.tools.ffmpeg ?? (await toolbox('media', settings.tools.python)).program('ffmpeg');
}

/** In what `ffmpeg -version` prints. */
export const FFMPEG_VERSION = /^ffmpeg version (\S+)/;
