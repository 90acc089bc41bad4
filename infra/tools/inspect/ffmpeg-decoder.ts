import { Outage } from '../../../domain/failures';
import { notPerformed, type Validation } from '../../../domain/formats/examination';
import type { Settings } from '../../home/settings';
import type { ExaminedFile } from '../examined-file';
import { FFMPEG_VERSION, ffmpegPath } from '../process/ffmpeg-path';
import { runProgram } from '../process/run-program';
import { timeLimitFor } from '../process/time-limit';
import { versionOf } from '../process/version-of';

/** Formats that hold their own content. A playlist would have ffmpeg open whatever it names. */
const CONTAINERS =
  'aac,ac3,aiff,amr,ape,asf,au,avi,caf,dpx_pipe,dts,dv,eac3,flac,flv,h264,hevc,ivf,m4v,matroska,mov,mp3,mpeg,mpegts,' +
  'mpegvideo,mxf,nut,ogg,rm,tta,voc,w64,wav,wv,yuv4mpegpipe';

const STRICTNESS = ['-v', 'error', '-err_detect', 'crccheck'];
const SLOWEST_BYTES_PER_SECOND = 20_000;

const NO_DECODER = /no decoder found|Decoder .*not found|not on whitelist|not implemented|patches welcome/i;
const NOT_THE_FILE = /No such file|Permission denied|Cannot allocate memory|received signal/;
/** The output is thrown away, so what its muxer thinks of the timestamps is beside the point. */
const NOISE = /^\[null @|^\s*Last message repeated/;

export class FfmpegDecoder {
  private version: string | undefined;

  constructor(private readonly settings: Pick<Settings, 'tools'>) {}

  /** ffmpeg exits with 0 after most damage, so anything that it prints is a verdict. */
  async decode({ path, size }: ExaminedFile, signal?: AbortSignal): Promise<Validation> {
    const program = await ffmpegPath(this.settings);
    this.version ??= await versionOf({ program, args: ['-version'] }, FFMPEG_VERSION);
    if (this.version === undefined) {
      throw new Outage('tool-unavailable', `${program} does not run as ffmpeg. Run "legajo doctor".`);
    }

    const args = [
      ...['-nostdin', ...STRICTNESS, '-protocol_whitelist', 'file', '-format_whitelist', CONTAINERS],
      ...['-noautorotate', '-i', `file:${path}`, '-map', '0:V?', '-map', '0:a?', '-f', 'null', '-'],
    ];
    const limits = { timeLimitMs: timeLimitFor(size, SLOWEST_BYTES_PER_SECOND), signal };
    const run = await runProgram({ program, args }, limits);
    if (run.outcome === 'failed') return notPerformed(run.reason, 'tool failure');

    const messages = run.stderr
      .split('\n')
      .filter((line) => !NOISE.test(line))
      .map((line) => line.replace(/^(\[[^\]]* @ \w+\] )+/, '').replace(`file:${path}`, path))
      .filter((message) => message.trim() !== '');
    const unsupported = messages.find((message) => NO_DECODER.test(message));
    if (unsupported !== undefined) return notPerformed(`ffmpeg cannot decode this kind of file (${unsupported})`);
    // 255 is its answer to a signal, such as a Ctrl-C that reached the whole process group.
    if (run.exitCode === 255 || (run.exitCode !== 0 && messages.length === 0) || NOT_THE_FILE.test(run.stderr)) {
      return notPerformed(`ffmpeg ended with exit code ${run.exitCode}`, 'tool failure');
    }
    const tools = [{ name: 'ffmpeg', version: this.version, settings: `full decode, ${STRICTNESS.join(' ')}` }];
    return { outcome: messages.length > 0 ? 'not well-formed' : 'valid', tools, messages };
  }
}
