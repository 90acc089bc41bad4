import { createHash } from 'node:crypto';
import { paired } from '../../domain/batches';
import { BadInput, Failure, Outage } from '../../domain/failures';
import { placeOfFile } from '../../domain/package/versions';
import type { Transfer } from '../bytes/transfer';
import { copiesOf, type CopyRecord } from '../catalogue/copies';
import type { Database } from '../catalogue/database';
import type { VersionedFile } from '../catalogue/files';
import type { PackageRecord } from '../catalogue/packages';
import type { FetchOutcome, Store } from '../stores/store';
import type { Archive } from './archive';
import { type Survey, surveyStores } from './stores';

/** A file that one store could not give as the catalogue knows it. */
export interface Flaw {
  readonly store: string;
  readonly file: VersionedFile;
  readonly kind: Exclude<FetchOutcome['outcome'], 'fetched'>;
}

export interface Wanted {
  readonly file: VersionedFile;
  readonly destination: string | Buffer;
}

interface Source {
  readonly store: Store;
  readonly version: number;
  /** The store is between two versions, so a file that is not where one of them has it is no flaw. */
  readonly isChanging: boolean;
}

/** Reads a package from its copies. Every file is verified, and one that is flawed in a store is taken from the next. */
export class PackageCopies {
  readonly flaws: Flaw[] = [];

  private constructor(
    private readonly record: Pick<PackageRecord, 'id' | 'path'>,
    private readonly sources: readonly Source[],
    private readonly versionsHeld: string,
  ) {}

  /** From the stores that are online now, or from those of a survey that the caller has made. */
  static async of(
    archive: Archive,
    record: Pick<PackageRecord, 'id' | 'path'>,
    survey?: Survey,
  ): Promise<PackageCopies> {
    const [copies, { online, offline }] = await Promise.all([
      copiesOf(archive.catalogue.db, record.id),
      survey ?? surveyStores(archive),
    ]);
    const sources = online.flatMap(({ record: { id }, store }) =>
      copies
        .filter(({ storeId }) => storeId === id)
        .flatMap(({ version, changingTo }) =>
          [version, changingTo ?? []].flat().map((each) => ({ store, version: each, isChanging: changingTo !== null })),
        ),
    );
    if (sources.length > 0) return new PackageCopies(record, sources, versionsIn(copies));
    const holders = offline.filter(({ record: { id } }) => copies.some(({ storeId }) => storeId === id));
    const reasons = holders.map(({ record: { name }, reason }) => `${name}: ${reason}`);
    throw new Outage('no-copy-online', [`No store that holds ${record.path} is online.`, ...reasons].join('\n'));
  }

  /** For a file that is small enough to hold in memory. */
  async read(file: VersionedFile): Promise<Buffer> {
    for (const source of this.sources) {
      const path = placeOfFile(this.record, file, source.version);
      if (path === undefined) continue;
      try {
        const bytes = await source.store.readAll(path);
        if (createHash('sha256').update(bytes).digest('hex') === file.sha256) return bytes;
        this.note(source, file, 'changed');
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        this.note(source, file, thrown.code === 'file-missing' ? 'missing' : 'unreadable');
      }
    }
    throw new BadInput(
      'no-good-copy',
      `No online store has a sound copy of ${this.record.path}/${file.path}. Connect another store that holds the package.`,
    );
  }

  /** Gives back those that no store had whole. */
  async fetch<Item extends Wanted>(wanted: readonly Item[], transfer?: Transfer): Promise<Item[]> {
    const lacking = new Set(wanted);
    for (const source of this.sources) {
      const orders = [...lacking].flatMap((item) => {
        const path = placeOfFile(this.record, item.file, source.version);
        return path === undefined
          ? []
          : [{ item, path, size: item.file.size, sha256: item.file.sha256, destination: item.destination }];
      });
      if (orders.length === 0) continue;
      for (const [{ item }, { outcome }] of paired(orders, await source.store.fetchFiles(orders, transfer))) {
        if (outcome === 'fetched') lacking.delete(item);
        else this.note(source, item.file, outcome);
      }
    }
    return [...lacking];
  }

  /** For a reader without the package's lock: once a store has changed version, a flaw says nothing of that store. */
  async haveMoved(db: Database): Promise<boolean> {
    return versionsIn(await copiesOf(db, this.record.id)) !== this.versionsHeld;
  }

  private note({ store, isChanging }: Source, file: VersionedFile, kind: Flaw['kind']): void {
    if (!isChanging) this.flaws.push({ store: store.name, file, kind });
  }
}

function versionsIn(copies: readonly CopyRecord[]): string {
  return JSON.stringify(copies.map(({ storeId, version, changingTo }) => [storeId, version, changingTo]).sort());
}
