import { type BigIntStats, lstat } from 'node:fs';
import { readdir, realpath, rm, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { paired } from '../../domain/batches';
import { HEAD_BYTES, type ListedEntry, type ListedFile } from '../../domain/delivery/entry';
import { MAX_FILES, MAX_FOLDER_LEVELS } from '../../domain/delivery/limits';
import type { Algorithm } from '../../domain/digests';
import { messageOf } from '../../domain/failures';
import { type DeliveredPath, joinPath, nameOf, pathFromBytes, pathToText } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import { mapConcurrently } from '../bytes/concurrently';
import { DISC_CALLS_AT_ONCE, isAbsence, onDisc } from '../bytes/disc';
import type { PassOutcome } from '../bytes/pass';
import { runPasses } from '../bytes/pool';
import { systemPath } from '../bytes/system-path';
import type { Transfer } from '../bytes/transfer';
import { copied, instantOf, refused, sortedByPath } from './entries';
import * as refusals from './refusals';
import type { Children, CopyOutcome, DeliverySource, FileToStage, Inventory } from './source';

const ROOT = '' as DeliveredPath;
const OWNER_MAY_RUN = 0o100n;
const statusOf = promisify<string | Buffer, { bigint: true }, BigIntStats>(lstat);

/** The location itself may be reached through links, since a person named it. No link inside it is followed. */
export class FolderSource implements DeliverySource {
  readonly name: DeliveredPath;

  constructor(private readonly location: DeliveredPath) {
    this.name = nameOf(location);
  }

  async children(): Promise<Children> {
    const { entries, problems } = await this.survey(1);
    const folders = entries.filter(({ kind, path }) => kind === 'folder' && path !== ROOT);
    return {
      folders: folders.map(({ path }) => ({ name: path, location: joinPath(this.location, path) })),
      files: entries.filter((entry) => entry.kind === 'file'),
      problems,
    };
  }

  inventory(signal?: AbortSignal): Promise<Inventory> {
    return this.survey(Infinity, signal);
  }

  async copyTo(
    files: readonly FileToStage[],
    algorithms: readonly Algorithm[],
    transfer?: Transfer,
  ): Promise<CopyOutcome[]> {
    const root = await this.resolve();
    if (typeof root !== 'string') return files.map(({ entry }) => refused({ ...root, path: entry.path }));
    const how = { algorithms: ['md5', 'sha256', ...algorithms] as const, headBytes: HEAD_BYTES };
    const passes = files.map(({ entry, destination }) => ({
      ...how,
      path: systemPath(root, entry.path),
      size: entry.size,
      destination,
      exact: true,
      canonical: true,
      makeFolders: true,
    }));
    return mapConcurrently(
      paired(files, await runPasses(passes, transfer)),
      DISC_CALLS_AT_ONCE,
      async ([file, passed]) => {
        const outcome = judge(file.entry, passed);
        if (outcome.outcome === 'refused') await onDisc(file.destination, rm(file.destination, { force: true }));
        return outcome;
      },
    );
  }

  /** Names first and times afterwards, so that a limit is met before any file is looked at. */
  private async survey(levels: number, signal?: AbortSignal): Promise<Inventory> {
    const root = await this.resolve();
    if (typeof root !== 'string') return { entries: [], problems: [root] };

    const paths = [ROOT];
    const problems: Problem[] = [];
    const folders = [{ folder: ROOT, level: 0 }];
    for (const { folder, level } of folders) {
      signal?.throwIfAborted();
      if (level >= levels) break;
      if (level > MAX_FOLDER_LEVELS) return { entries: [], problems: [refusals.tooDeep(folder)] };
      try {
        for (const child of await readdir(Buffer.from(systemPath(root, folder)), {
          encoding: 'buffer',
          withFileTypes: true,
        })) {
          const path = joinPath(folder, pathFromBytes(child.name));
          paths.push(path);
          if (child.isDirectory()) folders.push({ folder: path, level: level + 1 });
          if (paths.length - folders.length > MAX_FILES) return { entries: [], problems: [refusals.tooManyFiles()] };
        }
      } catch (thrown) {
        problems.push(refusals.unreadable('folder', folder, messageOf(thrown)));
      }
    }

    const entries: ListedEntry[] = [];
    await mapConcurrently(paths, DISC_CALLS_AT_ONCE, async (path) => {
      signal?.throwIfAborted();
      const found = await inspect(root, path);
      if ('kind' in found) entries.push(found);
      else problems.push(found);
    });
    return { entries: sortedByPath(entries), problems: sortedByPath(problems) };
  }

  /** The folder's real path, or why there is none. */
  private async resolve(): Promise<DeliveredPath | Problem> {
    try {
      const real = await realpath(systemPath(this.location), 'buffer');
      return (await stat(real)).isDirectory() ? pathFromBytes(real) : refusals.notAFolder(pathToText(this.location));
    } catch (thrown) {
      return isAbsence(thrown)
        ? refusals.notFound(pathToText(this.location))
        : refusals.unreadable('folder', ROOT, messageOf(thrown));
    }
  }
}

async function inspect(root: DeliveredPath, path: DeliveredPath): Promise<ListedEntry | Problem> {
  try {
    const status = await statusOf(systemPath(root, path), { bigint: true });
    const modified = instantOf(status.mtimeNs);
    const executable = (status.mode & OWNER_MAY_RUN) !== 0n;
    if (status.isFile())
      return { kind: 'file', path, modified, size: Number(status.size), ...(executable && { executable }) };
    if (status.isDirectory()) return { kind: 'folder', path, modified };
    return status.isSymbolicLink() ? refusals.link(path) : refusals.specialFile(path);
  } catch (thrown) {
    return isAbsence(thrown) ? refusals.vanished(path) : refusals.unreadable('file', path, messageOf(thrown));
  }
}

function judge({ path, modified }: ListedFile, passed: PassOutcome): CopyOutcome {
  switch (passed.outcome) {
    case 'read':
      return instantOf(passed.modifiedNs) === modified ? copied(passed) : refused(refusals.changed(path));
    case 'changed':
      return refused(refusals.changed(path));
    case 'missing':
      return refused(refusals.vanished(path));
    case 'irregular':
      return refused(refusals.swapped(path));
    case 'unreadable':
      return refused(refusals.unreadable('file', path, passed.reason));
  }
}
