import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DECLARATION } from '../../domain/bagit/layout';
import { batchesOf } from '../../domain/batches';
import { codeOf, messageOf } from '../../domain/failures';
import { type Finding, placeForDamagedBytes } from '../../domain/fixity/finding';
import type { Archive } from '../archive/archive';
import { PackageCopies } from '../archive/package-copies';
import { type AttachedStore, surveyStores } from '../archive/stores';
import { mapConcurrently } from '../bytes/concurrently';
import type { Transfer } from '../bytes/transfer';
import { type Chunks, writeHashed } from '../bytes/write-hashed';
import type { VersionedFile } from '../catalogue/files';
import type { PackageHistory, Placement } from '../copies/placement';
import { fromCopies } from '../copies/supply';

export interface Damage extends Placement {
  readonly finding: Finding;
}

export interface RepairOrder {
  readonly runId: string;
  readonly record: PackageHistory['record'];
  readonly target: AttachedStore;
  /** Without it the store is left as it is, and all that is learnt is whether each file could be repaired. */
  readonly write: boolean;
}

const BATCH = { files: 200, bytes: 2 ** 30 };
const WRITES_AT_ONCE = 4;

/** Mends one copy from the others, file by file. The caller holds the package's lock. */
export class Repair {
  private readonly scratch: string;

  constructor(
    private readonly archive: Archive,
    private readonly order: RepairOrder,
    private readonly transfer: Transfer,
  ) {
    // The same at every try, so that each clears what a killed one left.
    this.scratch = join(archive.stagingRoot, `repair-${order.record.id}-${order.target.record.id}`);
  }

  /** Answers a batch at a time, each file with its finding brought up to date. */
  async *mend(damages: readonly Damage[]): AsyncGenerator<Damage[]> {
    // A package that was deleted must not look whole before it is.
    const declaration = `${this.order.record.path}/${DECLARATION}`;
    const [first, last] = [
      damages.filter(({ path }) => path !== declaration),
      damages.filter(({ path }) => path === declaration),
    ];
    for (const batch of [...batchesOf(first, BATCH), ...batchesOf(last, BATCH)]) {
      await this.clear();
      try {
        yield await this.mendBatch(batch);
      } finally {
        await this.clear();
      }
    }
  }

  private async mendBatch(batch: readonly Damage[]): Promise<Damage[]> {
    const sound = await this.fetchSound(batch.map(({ file }) => file));
    return mapConcurrently(batch, WRITES_AT_ONCE, async (damage) => ({
      ...damage,
      finding: { ...damage.finding, lost: false, ...(await this.mendFile(damage, sound.get(damage.file))) },
    }));
  }

  private async fetchSound(files: readonly VersionedFile[]): Promise<Map<VersionedFile, string>> {
    const { record, target } = this.order;
    const { online, offline } = await surveyStores(this.archive, this.transfer.signal);
    const others = online.filter((each) => each.record.id !== target.record.id);
    try {
      const copies = await PackageCopies.of(this.archive, record, { online: others, offline });
      return await fromCopies(copies)(files, this.scratch, this.transfer);
    } catch (thrown) {
      if (codeOf(thrown) === 'no-copy-online') return new Map();
      throw thrown;
    }
  }

  private async mendFile({ file, path }: Damage, localPath: string | undefined): Promise<Partial<Finding>> {
    if (localPath === undefined) return { lost: true, note: 'No online store has a sound copy. Nothing was touched.' };
    if (!this.order.write) return {};
    try {
      const note = await this.setAside(path, file);
      await this.order.target.store.writeFile(path, { ...file, localPath }, this.transfer);
      return { repaired: true, note };
    } catch (thrown) {
      this.transfer.signal?.throwIfAborted();
      return { note: `The repair failed: ${messageOf(thrown)}` };
    }
  }

  /** Says what it did. A file that is sound by now was repaired by a try that died before it could record that. */
  private async setAside(path: string, file: VersionedFile): Promise<string | undefined> {
    const { store } = this.order.target;
    const localPath = join(this.scratch, randomUUID());
    let bytes: Chunks;
    try {
      bytes = await store.read(path);
    } catch (thrown) {
      if (codeOf(thrown) === 'file-missing') return undefined;
      throw thrown;
    }
    const found = await writeHashed(localPath, bytes);
    if (found.sha256 === file.sha256) return undefined;
    const place = placeForDamagedBytes(this.order.runId, path);
    await store.writeFile(place, { ...found, localPath }, this.transfer);
    return `The damaged bytes are in ${place}.`;
  }

  private clear(): Promise<void> {
    return rm(this.scratch, { recursive: true, force: true });
  }
}
