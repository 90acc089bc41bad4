import { randomUUID } from 'node:crypto';
import { lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { codeOf, messageOf, UsageError } from '../../domain/failures';
import { type DeliveredPath, folderOf, pathToText } from '../../domain/naming/delivered-path';
import { discOutage, flush, onDisc } from '../bytes/disc';
import { type SystemPath, systemPath } from '../bytes/system-path';

export async function isTaken(path: DeliveredPath): Promise<boolean> {
  return (await lstat(systemPath(path)).catch(() => undefined)) !== undefined;
}

export async function requireVacant(path: DeliveredPath): Promise<void> {
  if (await isTaken(path)) throw occupied(path);
}

/** Fills a file under a hidden name, and gives it its own only when it is whole. Nothing is overwritten. */
export async function publishFile(path: DeliveredPath, fill: (draft: SystemPath) => Promise<unknown>): Promise<void> {
  await requireVacant(path);
  const folder = folderOf(path) || ('/' as DeliveredPath);
  await mkdir(systemPath(folder), { recursive: true }).catch((thrown: unknown) => {
    const message = `Cannot write to ${pathToText(folder)} (${messageOf(thrown)}). Choose another folder.`;
    throw new UsageError('bad-destination', message);
  });
  const draft = systemPath(folder, `.legajo-${randomUUID()}.part`);
  try {
    await fill(draft);
    await flush([draft]);
    // A rename alone would overwrite a file that has appeared meanwhile, so the name is claimed first.
    await writeFile(systemPath(path), '', { flag: 'wx' }).catch((thrown: unknown) => {
      throw codeOf(thrown) === 'EEXIST' ? occupied(path) : discOutage(thrown, systemPath(path));
    });
    await onDisc(draft, rename(draft, systemPath(path)));
  } finally {
    await rm(draft, { force: true });
  }
}

function occupied(path: DeliveredPath): UsageError {
  const message = `${pathToText(path)} already exists, and is never overwritten. Choose another destination.`;
  return new UsageError('destination-exists', message);
}
