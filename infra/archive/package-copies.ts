import { createHash } from 'node:crypto';
import { paired } from '../../domain/batches';
import { BadInput, Failure, Outage } from '../../domain/failures';
import type { Transfer } from '../bytes/transfer';
import { copiesOf, type FileRecord, type PackageRecord } from '../catalogue/packages';
import type { FetchOutcome } from '../stores/store';
import type { Archive } from './archive';
import { type AttachedStore, surveyStores } from './stores';

/** A file that one store could not give as the catalogue knows it. */
export interface Flaw {
  readonly store: string;
  readonly file: FileRecord;
  readonly kind: Exclude<FetchOutcome['outcome'], 'fetched'>;
}

export interface Wanted {
  readonly file: FileRecord;
  readonly destination: string | Buffer;
}

/** Reads a package from its copies. Every file is verified, and one that is flawed in a store is taken from the next. */
export class PackageCopies {
  readonly flaws: Flaw[] = [];

  private constructor(
    private readonly record: PackageRecord,
    private readonly stores: readonly AttachedStore[],
  ) {}

  static async of(archive: Archive, record: PackageRecord): Promise<PackageCopies> {
    const [copies, { online, offline }] = await Promise.all([copiesOf(archive.catalogue.db, record.id), surveyStores(archive)]);
    const hasCopy = ({ record: { id } }: Pick<AttachedStore, 'record'>): boolean => copies.some(({ storeId }) => storeId === id);
    if (online.some(hasCopy)) return new PackageCopies(record, online.filter(hasCopy));
    const reasons = offline.filter(hasCopy).map(({ record: { name }, reason }) => `${name}: ${reason}`);
    throw new Outage('no-copy-online', [`No store that holds ${record.path} is online.`, ...reasons].join('\n'));
  }

  /** For a file that is small enough to hold in memory. */
  async read(file: FileRecord): Promise<Buffer> {
    for (const { store } of this.stores) {
      try {
        const bytes = await store.readAll(`${this.record.path}/${file.path}`);
        if (createHash('sha256').update(bytes).digest('hex') === file.sha256) return bytes;
        this.flaws.push({ store: store.name, file, kind: 'changed' });
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        this.flaws.push({ store: store.name, file, kind: thrown.code === 'file-missing' ? 'missing' : 'unreadable' });
      }
    }
    throw new BadInput('no-good-copy', `No online store has a sound copy of ${this.record.path}/${file.path}. Connect another store that holds the package.`);
  }

  /** Gives back those that no store had whole. */
  async fetch<Item extends Wanted>(wanted: readonly Item[], transfer?: Transfer): Promise<Item[]> {
    let lacking = [...wanted];
    for (const { store } of this.stores) {
      if (lacking.length === 0) break;
      const orders = lacking.map(({ file, destination }) => ({ ...file, path: `${this.record.path}/${file.path}`, destination }));
      lacking = paired(lacking, await store.fetchFiles(orders, transfer)).flatMap(([item, { outcome }]) => {
        if (outcome === 'fetched') return [];
        this.flaws.push({ store: store.name, file: item.file, kind: outcome });
        return [item];
      });
    }
    return lacking;
  }
}
