import { isTooOldToConvert } from '../../process/ffmpeg-path';
import { KEPT_OUTPUT_BYTES } from '../../process/run-program';
import type { Limits } from '../../process/time-limit';
import type { Bench } from '../bench';
import { ConversionFailed, NotInstalled } from '../recipe';

const OPENING = [
  '-nostdin',
  '-hide_banner',
  '-nostats',
  '-loglevel',
  'level+info',
  '-y',
  '-protocol_whitelist',
  'file',
];
const ERROR = /^(?:\[[^\]\n]* @ [^\]\n]*\] )*\[(?:error|fatal|panic)\] (.*)/m;

/** Every frame once, at its own time: by default ffmpeg drops, repeats and moves frames to fit a constant rate. */
export const EVERY_FRAME = ['-fps_mode', 'passthrough', '-enc_time_base:v', 'filter'];

/** Every picture and sound track. A capital V leaves out cover art. */
export const EVERY_TRACK = ['-map', '0:V?', '-map', '0:a?'];

export interface Run {
  readonly input: string;
  readonly args: readonly string[];
  readonly output: string;
  /** Whether to turn the picture as its metadata asks, rather than keep it as it is stored. */
  readonly upright?: boolean;
}

/** Returns the log. ffmpeg exits with 0 after a truncated file or a wrong CRC, so any error that it logs is a failure. */
export async function runFfmpeg(
  { ffmpeg }: Bench,
  { input, args, output, upright }: Run,
  limits: Limits,
): Promise<string> {
  const { version } = await ffmpeg.tool();
  if (isTooOldToConvert(version))
    throw new NotInstalled(`ffmpeg ${version} is too old, and 7 or later is not installed`);
  const reading = [...(upright ? [] : ['-noautorotate']), '-i', `file:${input}`];
  const { exitCode, stderr: log } = await ffmpeg.run([...OPENING, ...reading, ...args, `file:${output}`], limits);
  const error = ERROR.exec(log)?.[1];
  if (error !== undefined) throw new ConversionFailed(`ffmpeg reported "${error.trim()}"`);
  if (exitCode !== 0) throw new ConversionFailed(`ffmpeg ended with exit code ${exitCode}`);
  if (Buffer.byteLength(log) >= KEPT_OUTPUT_BYTES)
    throw new ConversionFailed('ffmpeg gave more warnings than can be read');
  return log;
}
