import { mkdir, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { labelOf, mediumOf, type Target } from '../../../domain/formats/conversion';
import type { Examination } from '../../../domain/formats/examination';
import { discOutage, freeBytes, onDisc } from '../../bytes/disc';
import { timeLimitOf } from './limits';
import { CannotConvert, ConversionFailed, type Job } from './recipe';

export interface Source {
  readonly source: string;
  readonly size: number;
  readonly examination: Examination;
  readonly target: Target;
}

const FULL_DISC = /No space left on device|Dis[ck] quota exceeded/i;
/** Not every tool says why a write fell short. */
const LEAST_FREE_BYTES = 1 << 20;

export function jobFor({ source, size, examination, target }: Source, resultPath: string, signal?: AbortSignal): Job {
  const { characterisation } = examination;
  if (characterisation.outcome !== 'extracted') {
    throw new CannotConvert('its technical properties are not known, so no result could be compared with it');
  }
  const { properties } = characterisation;
  if (properties.medium !== mediumOf(target)) {
    throw new CannotConvert(`${labelOf(target)} is no format for its medium (${properties.medium})`);
  }
  const result = resolve(resultPath);
  const limits = { timeLimitMs: timeLimitOf(size, properties), signal };
  // A fixed name, so that a step which runs again clears what a killed one left.
  return { source: resolve(source), properties, result, scratch: `${result}.scratch`, limits };
}

/** Provides the scratch folder, and tells a failure of the file from one of the disc. */
export async function perform<Outcome>(job: Job, work: () => Promise<Outcome>): Promise<Outcome> {
  await remove(job.scratch);
  await onDisc(job.scratch, mkdir(job.scratch, { recursive: true }));
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof ConversionFailed)) throw thrown;
    const folder = dirname(job.result);
    if (FULL_DISC.test(thrown.message) || (await freeBytes(folder)) < LEAST_FREE_BYTES) {
      throw discOutage({ code: 'ENOSPC' }, folder);
    }
    throw new ConversionFailed(forTheLog(thrown.message, job));
  } finally {
    await remove(job.scratch);
  }
}

export function remove(path: string): Promise<void> {
  return onDisc(path, rm(path, { recursive: true, force: true }));
}

/** A reason goes into an event, where a path of this machine means nothing and NUL cannot be stored. */
function forTheLog(reason: string, { source, result }: Job): string {
  const longestFirst = [source, result].sort((a, b) => b.length - a.length);
  return longestFirst
    .reduce((text, path) => text.replaceAll(path, path === source ? 'the source' : 'the result'), reason)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}
