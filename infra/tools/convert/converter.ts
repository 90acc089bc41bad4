import { setMaxListeners } from 'node:events';
import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import {
  type Comparison,
  type Conversion,
  obstacleToConverting,
  type PreservationTarget,
  type Proof,
} from '../../../domain/formats/conversion';
import { notPerformed, type NotPerformed, type ToolUse } from '../../../domain/formats/examination';
import { discOutage, isAbsence } from '../../bytes/disc';
import type { Settings } from '../../home/settings';
import { Turns } from '../process/turns';
import { Bench } from './bench';
import { jobFor, perform, remove, type Source } from './job';
import { CannotConvert, ConversionFailed, type Job, NotInstalled, type Recipe } from './recipe';
import { RECIPES } from './recipes';

export { describeConverters } from './describe';

type Order = Source & { readonly destination: string };
type Pair = Source & { readonly target: PreservationTarget; readonly result: string };

/** Its methods reject only when cancelled, or with an `Outage`. Whatever is wrong with one file is in its outcome. */
export interface Converter {
  /** May be called for a whole batch at once. The destination is left on disc only when the outcome is `converted`. */
  convert(order: Order, signal?: AbortSignal): Promise<Conversion>;
  /** Checks a file that somebody else converted. It needs to write in the folder of `result`. */
  compare(pair: Pair, signal?: AbortSignal): Promise<Comparison>;
  close(): Promise<void>;
}

export function createConverter(settings: Pick<Settings, 'tools'>): Converter {
  const bench = new Bench(settings);
  const turns = new Turns(availableParallelism());

  function inTurn<Outcome>(job: Job, work: () => Promise<Outcome>): Promise<Outcome> {
    const { signal } = job.limits;
    // Every file that waits listens to it, which Node would take for a leak.
    if (signal) setMaxListeners(0, signal);
    return turns.take(() => perform(job, work), signal);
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
        const job = jobFor(order, order.destination, signal);
        return await inTurn(job, async () => {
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
        const job = jobFor(pair, pair.result, signal);
        return { outcome: 'equal', ...(await inTurn(job, () => check(RECIPES[pair.target], job))) };
      } catch (thrown) {
        return thrown instanceof ConversionFailed ? { outcome: 'failed', reason: thrown.message } : notTried(thrown);
      }
    },

    close: () => bench.close(),
  };
}

function notTried(thrown: unknown): NotPerformed {
  if (!(thrown instanceof CannotConvert)) throw thrown;
  return notPerformed(thrown.message, thrown instanceof NotInstalled ? 'installation' : undefined);
}

async function sizeOf(path: string): Promise<number> {
  try {
    return (await stat(path)).size;
  } catch (thrown) {
    if (isAbsence(thrown)) return 0;
    throw discOutage(thrown, path);
  }
}
