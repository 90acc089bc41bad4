import { createHash, type Hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Bench } from '../bench';
import { ConversionFailed, type Job } from '../recipe';
import { EVERY_FRAME, EVERY_TRACK, runFfmpeg } from './ffmpeg';
import type { PictureStream } from './streams';

/** What one track decodes to. */
export interface Fingerprint {
  readonly digest: string;
  readonly bytes: number;
  /** In seconds: of each frame, or of each block of sound. */
  readonly times: readonly number[];
  /** In seconds: of the end of the last one. */
  readonly end: number;
  /** Of sound, in each channel. */
  readonly samples: number;
}

interface Tally {
  readonly hash: Hash;
  readonly tick: number;
  readonly times: number[];
  bytes: number;
  ticks: number;
  end: number;
}

/** Formats that cannot be converted back to, or that have a byte of padding which no decoder defines. */
const EXPANDED = /^(pal8|mono[bw]|(rgb|bgr)(4|8|444|555|565)(le|be|_byte)?|0rgb|0bgr|rgb0|bgr0)$/;

/**
 * Decodes the whole file: pictures first, then sound. Frames are hashed in the pixel formats of `pictures`, and samples
 * as 64-bit floats, because ffmpeg would otherwise cut both sides alike and find them equal.
 */
export async function fingerprintsOf(
  bench: Bench,
  input: string,
  pictures: readonly PictureStream[],
  job: Job,
): Promise<Fingerprint[]> {
  const output = join(job.scratch, 'frames');
  const formats = pictures.flatMap(({ pixelFormat }, at) => [
    `-pix_fmt:v:${at}`,
    EXPANDED.test(pixelFormat) ? 'rgba' : pixelFormat,
  ]);
  const sound = ['-af', 'asetnsamples=n=65536:p=0', '-c:a', 'pcm_f64le'];
  const args = [...EVERY_TRACK, ...EVERY_FRAME, ...formats, '-c:v', 'rawvideo', ...sound, '-f', 'framemd5'];
  const log = await runFfmpeg(bench, { input, args, output }, job.limits);
  // ffmpeg scales or remixes what follows such a change, on both sides alike.
  const change = /Reconfiguring filter graph because (.*(?:video|audio) parameters changed.*)/.exec(log)?.[1];
  if (change) throw new ConversionFailed(`a track changes its form midway, which the result cannot follow (${change})`);

  const tallies: Tally[] = [];
  for await (const line of (await open(output)).readLines()) count(line, tallies);
  return tallies.map(({ hash, bytes, times, end, ticks }) => ({
    digest: hash.digest('hex'),
    bytes,
    times,
    end,
    samples: ticks,
  }));
}

function count(line: string, tallies: Tally[]): void {
  const [, track, numerator, denominator] = /^#tb (\d+): (\d+)\/(\d+)/.exec(line) ?? [];
  if (track) {
    tallies[Number(track)] = {
      hash: createHash('sha256'),
      tick: Number(numerator) / Number(denominator),
      times: [],
      bytes: 0,
      ticks: 0,
      end: 0,
    };
  }
  const [index, , time, duration, size, md5] = line.split(/, */);
  const tally = tallies[Number(index)];
  if (!tally || md5 === undefined) return;
  tally.hash.update(md5);
  tally.times.push(Number(time) * tally.tick);
  tally.bytes += Number(size);
  tally.ticks += Number(duration);
  tally.end = (Number(time) + Number(duration)) * tally.tick;
}
