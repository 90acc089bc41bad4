import { notPerformed, type Validation } from '../../../domain/formats/examination';
import { jointVerdict } from '../../../domain/formats/verdict';
import { VERSION } from '../../installation';
import type { ExaminedFile } from '../examined-file';
import type { ScriptHost } from '../process/script-host';
import { timeLimitFor } from '../process/time-limit';
import type { FfmpegDecoder } from './ffmpeg-decoder';
import { isTruncated, MediaReport, propertiesOf, toolOf } from './mediainfo';
import { endsInsideOggPage } from './ogg';
import type { Report } from './report';

export interface RecordingTools {
  readonly mediaInfo: ScriptHost;
  readonly ffmpeg: FfmpegDecoder;
}

/** Sound or video. A file with no tracks is damaged only if it is certain that it should have some. */
export async function inspectRecording(
  { mediaInfo, ffmpeg }: RecordingTools,
  file: ExaminedFile,
  { isCertain, signal }: { isCertain: boolean; signal?: AbortSignal },
): Promise<Report> {
  const answer = await mediaInfo.ask({ path: file.path }, MediaReport, {
    timeLimitMs: timeLimitFor(file.size),
    signal,
  });
  if (answer.outcome === 'failed') {
    const failure = notPerformed(answer.reason, 'tool failure');
    const decoded = isCertain ? [await ffmpeg.decode(file, signal)] : [];
    return { validation: jointVerdict([failure, ...decoded]), characterisation: failure };
  }

  const tools = [toolOf(answer.result)];
  const properties = propertiesOf(answer.result);
  if (properties === undefined && !isCertain) return {};
  // A decoder cannot tell a file that stops between two frames from one that ends there. The headers can.
  const cutShort: Validation[] = isTruncated(answer.result)
    ? [{ outcome: 'not well-formed', tools, messages: ['the file is shorter than its headers say'] }]
    : [];
  if (properties && 'container' in properties && properties.container === 'Ogg' && (await endsInsideOggPage(file))) {
    const legajo = { name: 'Legajo', version: VERSION, settings: 'length of the last Ogg page' };
    cutShort.push({ outcome: 'not well-formed', tools: [legajo], messages: ['the file ends in the middle of a page'] });
  }
  const decoded = properties?.inhibitors ? notPerformed('the content is encrypted') : await ffmpeg.decode(file, signal);
  return {
    validation: jointVerdict([...cutShort, decoded]),
    characterisation: properties
      ? { outcome: 'extracted', tools, properties }
      : { outcome: 'failed', tools, reason: 'MediaInfo finds no sound or picture in the file' },
  };
}
