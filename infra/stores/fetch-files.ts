import { randomUUID } from 'node:crypto';
import { lstat, rename, rm, writeFile } from 'node:fs/promises';
import { paired } from '../../domain/batches';
import { codeOf, UsageError } from '../../domain/failures';
import { mapConcurrently } from '../bytes/concurrently';
import { DISC_CALLS_AT_ONCE, discOutage, flush, isAbsence, onDisc } from '../bytes/disc';
import { matches } from '../bytes/local-content';
import type { DigestOutcome } from '../bytes/outcomes';
import { folderAbove, type SystemPath } from '../bytes/system-path';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { FileToScan } from './storage';
import type { FetchOutcome, FileToFetch } from './store';

/** Each file is written under a hidden name beside its destination, and gets its own only once it has verified. */
export async function fetchFiles(
  scan: (files: readonly FileToScan[]) => Promise<DigestOutcome[]>,
  files: readonly FileToFetch[],
  transfer: Transfer,
): Promise<FetchOutcome[]> {
  await mapConcurrently(files, DISC_CALLS_AT_ONCE, ({ destination }) => requireVacant(destination));
  const drafts = files.map((file) => ({ ...file, draft: draftBeside(file.destination) }));
  const unsettled = new Set(drafts.map(({ draft }) => draft));
  try {
    const scans = drafts.map(({ path, size, draft }) => ({
      path,
      size,
      destination: draft,
      algorithms: ['sha256'] as const,
    }));
    const results = paired(drafts, await scan(scans));
    const sound = results.filter(([file, found]) => matches(found, file)).map(([file]) => file);
    await flush(
      sound.map(({ draft }) => draft),
      uncounted(transfer),
    );
    await mapConcurrently(sound, DISC_CALLS_AT_ONCE, async ({ draft, destination }) => {
      await settle(draft, destination);
      unsettled.delete(draft);
    });
    return results.map(([file, found]) =>
      found.outcome === 'read' ? { outcome: matches(found, file) ? 'fetched' : 'changed' } : found,
    );
  } finally {
    await mapConcurrently([...unsettled], DISC_CALLS_AT_ONCE, (draft) =>
      Promise.allSettled([rm(draft, { force: true })]),
    );
  }
}

async function requireVacant(destination: SystemPath): Promise<void> {
  try {
    await lstat(destination);
  } catch (thrown) {
    if (isAbsence(thrown)) return;
    throw discOutage(thrown, destination);
  }
  throw occupied(destination);
}

/** A rename alone would overwrite, and a hard link is not to be had on exFAT, so the name is claimed first. */
async function settle(draft: SystemPath, destination: SystemPath): Promise<void> {
  try {
    await writeFile(destination, '', { flag: 'wx' });
  } catch (thrown) {
    throw codeOf(thrown) === 'EEXIST' ? occupied(destination) : discOutage(thrown, destination);
  }
  await onDisc(destination, rename(draft, destination));
}

function draftBeside(destination: SystemPath): SystemPath {
  const folder = folderAbove(destination);
  const name = `/.legajo-${randomUUID()}.part`;
  return typeof folder === 'string' ? folder + name : Buffer.concat([folder, Buffer.from(name)]);
}

function occupied(destination: SystemPath): UsageError {
  return new UsageError(
    'destination-exists',
    `${destination.toString()} already exists, and is never overwritten. Choose an empty folder.`,
  );
}
