import { linkSync, mkdirSync } from 'node:fs';
import { copyFile, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { slicesOf } from '../../domain/batches';
import { codeOf } from '../../domain/failures';
import { writeHashed } from '../bytes/write-hashed';
import type { FileRecord } from '../catalogue/files';

/** What storing and registering need to know of an assembled bag. */
export interface BagContents {
  readonly title: string;
  readonly plan: string;
  readonly createdAt: string;
  /** Tag files included. */
  readonly files: readonly FileRecord[];
}

const LINKS_BETWEEN_PAUSES = 250;

/** A package before it is stored. Its files are hard links to the staged ones, so it takes no second copy. */
export class StagedBag {
  /** Named as the package is, since a package's folder is part of what is validated. */
  readonly folder: string;
  private readonly contentsFile: string;

  constructor(
    private readonly root: string,
    packageName: string,
  ) {
    this.folder = join(root, packageName);
    this.contentsFile = join(root, 'contents.json');
  }

  pathOf(path: string): string {
    return join(this.folder, path);
  }

  async clear(): Promise<void> {
    await rm(this.root, { recursive: true, force: true });
  }

  /** A staged file that is gone is passed over here, and found missing when the bag is read back. */
  async link(files: readonly { from: string; path: string }[]): Promise<void> {
    for (const folder of new Set(files.map(({ path }) => dirname(path))))
      mkdirSync(this.pathOf(folder), { recursive: true });
    for (const slice of slicesOf(files, LINKS_BETWEEN_PAUSES)) {
      const unlinkable = slice.filter(({ from, path }) => !tryLink(from, this.pathOf(path)));
      for (const { from, path } of unlinkable) await copyFile(from, this.pathOf(path));
      await yieldToOthers();
    }
  }

  async write(path: string, chunks: Parameters<typeof writeHashed>[1]): Promise<FileRecord> {
    await mkdir(dirname(this.pathOf(path)), { recursive: true });
    return { path, ...(await writeHashed(this.pathOf(path), chunks)) };
  }

  async saveContents(contents: BagContents): Promise<void> {
    await writeFile(this.contentsFile, JSON.stringify(contents));
  }

  /** Nothing, if the list did not outlive a crash. */
  async contents(): Promise<BagContents | undefined> {
    try {
      return JSON.parse(await readFile(this.contentsFile, 'utf8')) as BagContents;
    } catch (thrown) {
      if (thrown instanceof SyntaxError || codeOf(thrown) === 'ENOENT') return undefined;
      throw thrown;
    }
  }
}

/** False on a file system that has no hard links, such as exFAT. */
function tryLink(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch (thrown) {
    if (['EPERM', 'ENOTSUP', 'ENOSYS'].includes(codeOf(thrown) ?? '')) return false;
    if (codeOf(thrown) === 'ENOENT') return true;
    throw thrown;
  }
}
