import { mkdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { paired } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import { Outage } from '../../domain/failures';
import { byteSize } from '../../domain/wording';
import { digestFiles } from '../bytes/digest-files';
import { freeBytes } from '../bytes/disc';
import { matches } from '../bytes/local-content';
import { StagedBag } from '../staging/staged-bag';

/** One revision's folder on a worker's own disc. All that is in it can be made again. */
export class RevisionStaging {
  /** Has the new version's files that no store has yet, and the small ones that validation reads. */
  readonly bag: StagedBag;
  private readonly folder: string;

  constructor(root: string, revisionId: string, packageName: string) {
    this.folder = join(root, `revision-${revisionId}`);
    this.bag = new StagedBag(join(this.folder, 'bag'), packageName);
  }

  /** For a file of the version that is being changed. */
  pathOfEarlier(file: { readonly path: string }): string {
    return join(this.folder, 'earlier', basename(file.path));
  }

  pathOfResult(result: { readonly id: string; readonly extension: string }): string {
    return join(this.folder, 'results', result.id + result.extension);
  }

  /** Clears what an earlier try left, but for its results. */
  async open(): Promise<void> {
    await this.bag.clear();
    await rm(join(this.folder, 'earlier'), { recursive: true, force: true });
    await mkdir(join(this.folder, 'results'), { recursive: true });
  }

  async requireRoom(bytes: number): Promise<void> {
    const free = await freeBytes(this.folder);
    if (free >= bytes) return;
    throw new Outage(
      'staging-full',
      `The change needs ${byteSize(bytes)} in ${this.folder}, which has ${byteSize(free)} free. Free some space, and the run goes on.`,
    );
  }

  /** Those that do not read back as they were written. */
  async spoiltAmong<File extends Fixity>(
    files: readonly File[],
    pathOf: (file: File) => string,
    signal: AbortSignal,
  ): Promise<File[]> {
    const orders = files.map((file) => ({ path: pathOf(file), size: file.size, algorithms: ['sha256'] as const }));
    const readings = paired(files, await digestFiles(orders, { signal }));
    return readings.filter(([file, reading]) => !matches(reading, file)).map(([file]) => file);
  }

  async clear(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true });
  }
}
