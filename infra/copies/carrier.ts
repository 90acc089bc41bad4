import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { batchesOf, sizeOf } from '../../domain/batches';
import { BadInput, Outage } from '../../domain/failures';
import { byteSize, counted } from '../../domain/wording';
import type { Archive } from '../archive/archive';
import { type AttachedStore, placeOf } from '../archive/stores';
import { mapConcurrently } from '../bytes/concurrently';
import { DISC_FULL, freeBytes } from '../bytes/disc';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { VersionedFile } from '../catalogue/files';
import { isS3Url } from '../s3/location';
import type { FileToPut } from '../stores/store';
import type { PackageHistory, Placement } from './placement';
import type { Supply } from './supply';

export const NO_GOOD_COPY = 'no-good-copy';
export const STAGING_FULL = 'staging-full';

const BATCH = { files: 1000, bytes: 2 ** 30 };
const WRITES_AT_ONCE = 8;

/** Takes one package's files to one store, through this worker's staging folder, from the first supply that has each. */
export class Carrier {
  private readonly scratch: string;

  constructor(
    private readonly archive: Archive,
    private readonly target: AttachedStore,
    private readonly record: PackageHistory['record'],
    private readonly supplies: readonly Supply[],
    private readonly transfer: Transfer,
  ) {
    // The same at every try, so that each clears what a killed one left.
    this.scratch = join(archive.stagingRoot, `copy-${record.id}-${target.record.id}`);
  }

  async requireRoomFor(placements: readonly Placement[]): Promise<void> {
    const place = placeOf(this.archive, this.target.record);
    const [needed, free] = [sizeOf(placements), isS3Url(place) ? Infinity : await freeBytes(place)];
    if (needed <= free) return;
    throw new Outage(
      DISC_FULL,
      `${this.record.path} needs ${byteSize(needed)}, and the store "${this.target.record.name}" has ${byteSize(free)} free. Make room in it.`,
    );
  }

  async writeInBatches(placements: readonly Placement[]): Promise<void> {
    for (const batch of batchesOf(placements, BATCH)) await this.withAtHand(batch, (files) => this.write(files));
  }

  async write(files: readonly FileToPut[]): Promise<void> {
    await mapConcurrently(files, WRITES_AT_ONCE, (file) => {
      this.transfer.signal?.throwIfAborted();
      return this.target.store.writeFile(file.path, file, this.transfer);
    });
  }

  /** `use` is called only if every one of the files could be had. */
  async withAtHand(placements: readonly Placement[], use: (files: FileToPut[]) => Promise<void>): Promise<void> {
    await this.clear();
    try {
      await this.requireStagingFor(placements);
      await use(await this.gather(placements));
    } finally {
      await this.clear();
    }
  }

  private async gather(placements: readonly Placement[]): Promise<FileToPut[]> {
    const found = new Map<VersionedFile, string>();
    const lacking = (): VersionedFile[] => placements.map(({ file }) => file).filter((file) => !found.has(file));
    for (const supply of this.supplies) {
      if (lacking().length === 0) break;
      for (const [file, path] of await supply(lacking(), this.scratch, uncounted(this.transfer))) found.set(file, path);
    }
    return placements.map(({ file, path }) => {
      const localPath = found.get(file);
      if (localPath !== undefined) return { path, localPath, size: file.size, md5: file.md5, sha256: file.sha256 };
      const others = lacking().length > 1 ? `, nor of ${counted(lacking().length - 1, 'other file')}` : '';
      throw new BadInput(
        NO_GOOD_COPY,
        `No online store has a sound copy of ${this.record.path}/${file.path}${others}.`,
      );
    });
  }

  private async requireStagingFor(placements: readonly Placement[]): Promise<void> {
    const { stagingRoot } = this.archive;
    const [needed, free] = [sizeOf(placements), await freeBytes(stagingRoot)];
    if (needed <= free) return;
    throw new Outage(
      STAGING_FULL,
      `Copying ${this.record.path} needs ${byteSize(needed)} in ${stagingRoot}, which has ${byteSize(free)} free. Free some space there.`,
    );
  }

  private clear(): Promise<void> {
    return rm(this.scratch, { recursive: true, force: true });
  }
}
