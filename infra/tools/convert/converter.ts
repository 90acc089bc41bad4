import { mkdir, rm, stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import {
  type Comparison,
  type Conversion,
  labelOf,
  mediumOf,
  obstacleToConverting,
  type PreservationTarget,
  type Proof,
  type Target,
} from '../../../domain/formats/conversion';
import { type Examination, notPerformed, type NotPerformed, type ToolUse } from '../../../domain/formats/examination';
import type { TechnicalProperties } from '../../../domain/formats/properties';
import { discOutage, isAbsence, onDisc } from '../../bytes/disc';
import type { Settings } from '../../home/settings';
import { Turns } from '../process/turns';
import { Bench } from './bench';
import { timeLimitOf } from './limits';
import { CannotConvert, ConversionFailed, type Job, NotInstalled, type Recipe } from './recipe';
import { RECIPES } from './recipes';

export { describeConverters } from './describe';

interface Source {
  readonly source: string;
  readonly size: number;
  readonly examination: Examination;
  readonly target: Target;
}

/** Its methods reject only when cancelled, or with an `Outage`. Whatever is wrong with one file is in its outcome. */
export interface Converter {
  /** May be called for a whole batch at once. The destination is left on disc only when the outcome is `converted`. */
  convert(order: Source & { readonly destination: string }, signal?: AbortSignal): Promise<Conversion>;
  /** Checks a file that somebody else converted. It needs to write in the folder of `result`. */
  compare(
    pair: Source & { readonly target: PreservationTarget; readonly result: string },
    signal?: AbortSignal,
  ): Promise<Comparison>;
  close(): Promise<void>;
}

export interface ConverterOptions {
  /** In place of the limit that follows from each file. */
  readonly timeLimitMs?: number;
}

export function createConverter(settings: Pick<Settings, 'tools'>, options: ConverterOptions = {}): Converter {
  const bench = new Bench(settings);
  const turns = new Turns(availableParallelism());

  function withJob<Outcome>(
    file: Source,
    resultPath: string,
    signal: AbortSignal | undefined,
    work: (job: Job) => Promise<Outcome>,
  ): Promise<Outcome> {
    const properties = propertiesFor(file);
    const result = resolve(resultPath);
    // A fixed name, so that a step which runs again clears what a killed one left.
    const scratch = `${result}.scratch`;
    const limits = { timeLimitMs: options.timeLimitMs ?? timeLimitOf(file.size, properties), signal };
    return turns.take(async () => {
      await remove(scratch);
      await onDisc(scratch, mkdir(scratch, { recursive: true }));
      try {
        return await work({ source: resolve(file.source), properties, result, scratch, limits });
      } catch (thrown) {
        throw thrown instanceof ConversionFailed ? blamed(thrown, resolve(file.source), result) : thrown;
      } finally {
        await remove(scratch);
      }
    }, signal);
  }

  async function check(recipe: Recipe, job: Job): Promise<Proof> {
    if ((await sizeOf(job.result)) === 0) throw new ConversionFailed('the result is empty');
    return recipe.check(bench, job);
  }

  return {
    async convert(order, signal) {
      if (resolve(order.source) === resolve(order.destination))
        throw new Error('A result must not replace its source.');
      const recipe = RECIPES[order.target];
      let tool: ToolUse | undefined;
      await remove(order.destination);
      try {
        const obstacle = obstacleToConverting(order.examination);
        if (obstacle) throw new CannotConvert(obstacle);
        return await withJob(order, order.destination, signal, async (job) => {
          tool = await recipe.tool(bench, job.limits);
          tool = { ...tool, settings: await recipe.make(bench, job) };
          return { outcome: 'converted', tool, ...(await check(recipe, job)) };
        });
      } catch (thrown) {
        await remove(order.destination);
        if (!(thrown instanceof ConversionFailed)) return notTried(thrown);
        return tool
          ? { outcome: 'failed', tool, reason: thrown.message }
          : notPerformed(thrown.message, 'tool failure');
      }
    },

    async compare(pair, signal) {
      try {
        const proof = await withJob(pair, pair.result, signal, (job) => check(RECIPES[pair.target], job));
        return { outcome: 'equal', ...proof };
      } catch (thrown) {
        return thrown instanceof ConversionFailed ? { outcome: 'failed', reason: thrown.message } : notTried(thrown);
      }
    },

    close: () => bench.close(),
  };
}

function propertiesFor({ examination: { characterisation }, target }: Source): TechnicalProperties {
  if (characterisation.outcome !== 'extracted') {
    throw new CannotConvert('its technical properties are not known, so no result could be compared with it');
  }
  const { medium } = characterisation.properties;
  if (medium !== mediumOf(target))
    throw new CannotConvert(`${labelOf(target)} is no format for its medium (${medium})`);
  return characterisation.properties;
}

/** A full disc is not the file's fault. Any other reason goes into an event, where no path of the machine belongs. */
function blamed({ message }: ConversionFailed, source: string, result: string): Error {
  if (/No space left on device|Dis[ck] quota exceeded/i.test(message))
    return discOutage({ code: 'ENOSPC' }, dirname(result));
  const names = [
    [source, 'the source'],
    [result, 'the result'],
  ] as const;
  const longestFirst = names.toSorted(([a], [b]) => b.length - a.length);
  return new ConversionFailed(longestFirst.reduce((text, [path, name]) => text.replaceAll(path, name), message));
}

function notTried(thrown: unknown): NotPerformed {
  if (!(thrown instanceof CannotConvert)) throw thrown;
  return notPerformed(thrown.message, thrown instanceof NotInstalled ? 'installation' : undefined);
}

function remove(path: string): Promise<void> {
  return onDisc(path, rm(path, { recursive: true, force: true }));
}

async function sizeOf(path: string): Promise<number> {
  try {
    return (await stat(path)).size;
  } catch (thrown) {
    if (isAbsence(thrown)) return 0;
    throw discOutage(thrown, path);
  }
}
