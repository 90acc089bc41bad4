import { close, fsync, open } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, messageOf, Outage } from '../../domain/failures';
import { mapConcurrently } from './concurrently';
import type { Transfer } from './transfer';

export const DISC_FULL = 'disc-full';

/** Enough to keep libuv's threads busy, and to hide the round trips of a network mount. */
export const DISC_CALLS_AT_ONCE = 16;

// Plain descriptors cost a third of what file handles do.
const [openDescriptor, syncDescriptor, closeDescriptor] = [promisify(open), promisify(fsync), promisify(close)];

export function isAbsence(thrown: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(thrown) ?? '');
}

/** A failure of a disc of ours, as opposed to one that holds a delivery. */
export function discOutage(thrown: unknown, path: string | Buffer): Outage {
  return ['ENOSPC', 'EDQUOT'].includes(codeOf(thrown) ?? '')
    ? new Outage(DISC_FULL, `The disc that holds ${path.toString()} is full. Free some space on it.`)
    : new Outage(
        'disc-failing',
        `Cannot use ${path.toString()} (${messageOf(thrown)}). Check the disc and its rights.`,
      );
}

export async function onDisc<Result>(path: string | Buffer, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (thrown) {
    throw discOutage(thrown, path);
  }
}

/** The room on the disc where a folder is, or would be if it were made. */
export async function freeBytes(folder: string): Promise<number> {
  try {
    const { bavail, bsize } = await statfs(folder);
    return bavail * bsize;
  } catch (thrown) {
    if (isAbsence(thrown) && dirname(folder) !== folder) return freeBytes(dirname(folder));
    throw discOutage(thrown, folder);
  }
}

/** Puts files and folders on the medium. Flushing many together, after all are written, shares the journal's commits. */
export async function flush(paths: readonly (string | Buffer)[], transfer: Transfer = {}): Promise<void> {
  await mapConcurrently(paths, DISC_CALLS_AT_ONCE, async (path) => {
    transfer.signal?.throwIfAborted();
    await onDisc(path, flushOne(path));
    transfer.onProgress?.({ files: 1, bytes: 0 });
  });
}

async function flushOne(path: string | Buffer): Promise<void> {
  const descriptor = await openDescriptor(path, 'r');
  try {
    await syncDescriptor(descriptor);
  } catch (thrown) {
    // Some network file systems have no way to flush a folder.
    if (!['EINVAL', 'ENOTSUP'].includes(codeOf(thrown) ?? '')) throw thrown;
  } finally {
    await closeDescriptor(descriptor);
  }
}
