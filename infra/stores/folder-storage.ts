import { lstat } from 'node:fs';
import { mkdir, open, readdir, rename, rm, rmdir, unlink, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { paired } from '../../domain/batches';
import { codeOf, messageOf, UsageError } from '../../domain/failures';
import { type DeliveredPath, pathFromBytes, pathFromText } from '../../domain/naming/delivered-path';
import { mapConcurrently } from '../bytes/concurrently';
import { toDigestOutcome } from '../bytes/digest-files';
import { DISC_CALLS_AT_ONCE, discOutage, flush, freeBytes, isAbsence, onDisc } from '../bytes/disc';
import { sourceChanged, sourceUnreadable } from '../bytes/local-content';
import type { DigestOutcome } from '../bytes/outcomes';
import { runPasses } from '../bytes/pool';
import { type SystemPath, systemPath } from '../bytes/system-path';
import type { Transfer } from '../bytes/transfer';
import type { FileToScan, Storage, StoreKind } from './storage';
import type { FileToPut, Level, StoredFile } from './store';
import { foldersAbove, inside } from './store-paths';

const statusOf = promisify(lstat);

export const folderKind: StoreKind = {
  example: '/mnt/archive',
  accepts: (url) => url.trim() !== '' && !/^(?!file:)[a-z][a-z0-9+.-]+:\//i.test(url),
  normalise(url) {
    try {
      return resolve(/^file:/i.test(url) ? fileURLToPath(url) : url);
    } catch (thrown) {
      throw new UsageError('bad-store-url', `The file: URL cannot be used (${messageOf(thrown)}). Give a plain path.`);
    }
  },
  open: (url) => new FolderStorage(url),
};

class FolderStorage implements Storage {
  private readonly escapedRoot: DeliveredPath;

  constructor(private readonly root: string) {
    this.escapedRoot = pathFromText(root);
  }

  readonly disc = {
    flush: (paths: readonly string[], transfer: Transfer): Promise<void> =>
      flush([...paths, ...foldersAbove(paths), ''].map(this.at), transfer),

    move: async (from: string, to: string): Promise<void> => {
      await this.makeFoldersFor([to]);
      await onDisc(this.at(to), rename(this.at(from), this.at(to)));
      await flush([...foldersAbove([to]), ''].map(this.at));
    },
  };

  async prepare(): Promise<void> {
    await onDisc(this.root, mkdir(this.root, { recursive: true }));
    await flush([dirname(this.root)]);
  }

  freeBytes(): Promise<number> {
    return freeBytes(this.root);
  }

  async *list(folder: string): AsyncGenerator<StoredFile> {
    const pending = [folder];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { folders, files } = await this.listLevel(next);
      yield* files;
      for (const below of folders) pending.push(below);
    }
  }

  async listLevel(folder: string): Promise<Level> {
    const names = (await this.ifThere(folder, (at) => readdir(at, 'buffer'))) ?? [];
    const level: Level = { folders: [], files: [] };
    await mapConcurrently(names, DISC_CALLS_AT_ONCE, async (name) => {
      const path = inside(folder, pathFromBytes(name));
      const status = await this.ifThere(path, (at) => statusOf(at));
      if (status?.isDirectory()) level.folders.push(path);
      else if (status) level.files.push({ path, size: status.size });
    });
    return level;
  }

  open(path: string): Promise<Readable | undefined> {
    return this.ifThere(path, async (at) => {
      if (!(await statusOf(at)).isFile()) throw new Error('it is a link, folder, pipe or device, not a file');
      return (await open(at)).createReadStream();
    });
  }

  async scan(files: readonly FileToScan[], transfer: Transfer): Promise<DigestOutcome[]> {
    const passes = files.map((file) => ({ ...file, path: this.at(file.path), makeFolders: true }));
    return (await runPasses(passes, transfer)).map(toDigestOutcome);
  }

  /** Nothing is hashed here: the read-back proves the source and the copy at once. */
  async write(files: readonly FileToPut[], transfer: Transfer): Promise<void> {
    await this.makeFoldersFor(files.map(({ path }) => path));
    const passes = files.map(({ path, localPath, size }) => ({
      path: localPath,
      destination: this.at(path),
      size,
      exact: true,
      algorithms: [],
    }));
    for (const [file, passed] of paired(files, await runPasses(passes, transfer))) {
      if (passed.outcome === 'unreadable') throw sourceUnreadable(file, passed.reason);
      if (passed.outcome !== 'read') throw sourceChanged(file);
    }
  }

  async writeBytes(path: string, bytes: Buffer): Promise<void> {
    await this.makeFoldersFor([path]);
    await onDisc(this.at(path), writeFile(this.at(path), bytes));
  }

  async remove(paths: readonly string[]): Promise<void> {
    await mapConcurrently(paths, DISC_CALLS_AT_ONCE, (path) => this.ifThere(path, unlink));
    // Emptied folders go too, as they do in S3. Those at the top stay: other writers share them.
    const folders = foldersAbove(paths).filter((folder) => folder.includes('/'));
    for (const folder of folders.reverse()) await Promise.allSettled([rmdir(this.at(folder))]);
  }

  async removeFolder(folder: string): Promise<void> {
    await this.ifThere(folder, (at) => rm(at, { recursive: true, force: true }));
  }

  private readonly at = (path: string): SystemPath => systemPath(this.escapedRoot, path);

  /** One level at a time, so that once the disc is gone this fails, and builds nothing in its mount point. */
  private async makeFoldersFor(paths: readonly string[]): Promise<void> {
    for (const folder of foldersAbove(paths).map(this.at)) {
      await mkdir(folder).catch((thrown: unknown) => {
        if (codeOf(thrown) !== 'EEXIST') throw discOutage(thrown, folder);
      });
    }
  }

  private async ifThere<Result>(path: string, work: (at: SystemPath) => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work(this.at(path));
    } catch (thrown) {
      if (isAbsence(thrown)) return undefined;
      throw discOutage(thrown, this.at(path));
    }
  }
}
