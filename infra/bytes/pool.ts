import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { shippedFile } from '../installation';
import { mapConcurrently } from './concurrently';
import { discOutage } from './disc';
import { type Batch, type BatchOutcome, type Pass, type PassOutcome, SLOT } from './pass';
import type { Transfer } from './transfer';

/** A thread costs about 12 MB, and sixteen hash faster than any disc reads. */
const LANES = Math.min(availableParallelism(), 16);
/** So that one call with huge files, which takes every lane, does not hold up the small files of another. */
const SPARE_THREADS = 2;
const BATCH_FILES = 256;
const BATCH_BYTES = 16 * 1024 * 1024;
const PROGRESS_MS = 100;

let pool: Piscina<Batch, BatchOutcome> | undefined;

/** Runs the passes on all cores, and answers in order. A destination that cannot be written is an `Outage`. */
export async function runPasses(passes: readonly Pass[], transfer: Transfer = {}): Promise<PassOutcome[]> {
  const { signal } = transfer;
  signal?.throwIfAborted();
  const shared = new BigInt64Array(new SharedArrayBuffer(Object.keys(SLOT).length * BigInt64Array.BYTES_PER_ELEMENT));
  const failures: unknown[] = [];

  function stop(reason: unknown): void {
    failures.push(reason);
    Atomics.store(shared, SLOT.stop, 1n);
  }

  function tick(): void {
    const files = Number(Atomics.exchange(shared, SLOT.files, 0n));
    const bytes = Number(Atomics.exchange(shared, SLOT.bytes, 0n));
    try {
      if (files + bytes > 0) transfer.onProgress?.({ files, bytes });
      signal?.throwIfAborted();
    } catch (thrown) {
      stop(thrown);
    }
  }

  const ticker = setInterval(tick, PROGRESS_MS);
  try {
    const batches = await mapConcurrently(inBatches(passes), LANES, async (batch) => {
      if (failures.length > 0) return [];
      const result = await (pool ??= startPool()).run({ passes: batch, shared });
      if (result.outcome === 'failed') stop(discOutage(result, result.path));
      tick();
      return result.outcome === 'done' ? result.outcomes : [];
    });
    if (failures.length > 0) throw failures[0];
    return batches.flat();
  } finally {
    clearInterval(ticker);
  }
}

/** Idle threads do not keep the process alive. */
function startPool(): Piscina<Batch, BatchOutcome> {
  return new Piscina({
    filename: shippedFile('dist', 'infra', 'bytes', 'thread.js'),
    name: 'runBatch',
    minThreads: 0,
    maxThreads: LANES + SPARE_THREADS,
    idleTimeout: 60_000,
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
}

function inBatches(passes: readonly Pass[]): Pass[][] {
  const mostFiles = Math.min(BATCH_FILES, Math.ceil(passes.length / LANES));
  const batches: Pass[][] = [];
  let batch: Pass[] = [];
  let bytes = 0;
  for (const pass of passes) {
    if (batch.length === 0 || batch.length === mostFiles || bytes + pass.size > BATCH_BYTES) {
      batches.push((batch = []));
      bytes = 0;
    }
    batch.push(pass);
    bytes += pass.size;
  }
  return batches;
}
