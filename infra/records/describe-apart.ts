import { Piscina } from 'piscina';
import { sizeOf } from '../../domain/batches';
import { codeOf } from '../../domain/failures';
import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import { error } from '../../domain/problem';
import { type DescribedWork, describeWork, type WorkToDescribe } from '../../domain/records/describe';
import { excessOf } from '../../domain/records/read-record';
import { byteSize } from '../../domain/wording';
import { shippedFile } from '../installation';
import type { Task } from './thread';

/** Records of this size are read in about the time that a thread takes to start. */
const SMALL_BYTES = 1_000_000;

let pool: Piscina<Task, DescribedWork> | undefined;

/** `describeWork`, on a thread of its own if the records are large, so that the worker goes on with its heartbeats. */
export async function describeApart({ read, ...work }: WorkToDescribe, signal: AbortSignal): Promise<DescribedWork> {
  const { records } = work;
  if (sizeOf(records) <= SMALL_BYTES || records.some(({ size }) => excessOf(size) !== undefined))
    return describeWork({ ...work, read });

  const contents = new Map<DeliveredPath, Uint8Array>();
  for (const { path } of records) contents.set(path, await read(path));
  // A small buffer may share its memory with others, and is copied.
  const transferList = [...contents.values()].flatMap(({ length, buffer }) =>
    length > SMALL_BYTES && buffer instanceof ArrayBuffer ? [buffer] : [],
  );
  try {
    return await (pool ??= startPool()).run({ work, contents }, { signal, transferList });
  } catch (thrown) {
    signal.throwIfAborted();
    if (codeOf(thrown) !== 'ERR_WORKER_OUT_OF_MEMORY') throw thrown;
    const largest = records.reduce((one, other) => (other.size > one.size ? other : one));
    const message =
      `The work's records take ${byteSize(sizeOf(records))}, which is more than this worker has the memory to read. ` +
      'Start it with a larger --max-old-space-size in NODE_OPTIONS, and retry.';
    return { problems: [error('record-too-large', message, pathToText(largest.path))] };
  }
}

/** Reading takes ten times the records' size, so works take turns, and the thread ends to give its memory back. */
function startPool(): Piscina<Task, DescribedWork> {
  return new Piscina({
    filename: shippedFile('dist', 'infra', 'records', 'thread.js'),
    name: 'describeTask',
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 1000,
  });
}
