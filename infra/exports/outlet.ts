import { isDeepStrictEqual } from 'node:util';
import { BadInput, Outage } from '../../domain/failures';
import { placeOfFile } from '../../domain/package/versions';
import type { Archive } from '../archive/archive';
import { type Flaw, PackageCopies, type Wanted } from '../archive/package-copies';
import type { Survey } from '../archive/stores';
import { matches } from '../bytes/local-content';
import type { Transfer } from '../bytes/transfer';
import { copiesOf } from '../catalogue/copies';
import type { VersionedFile } from '../catalogue/files';
import type { PackageRecord } from '../catalogue/packages';
import type { Store } from '../stores/store';
import { knownDamage, recordDamage } from './damage';
import { HELD_WHOLE_BYTES, Transmission } from './transmission';

/** The code of the failure that ends a stream when wrong bytes may have gone out. Another try takes another copy. */
export const BROKEN_OFF = 'download-broken';

export interface Reader {
  readonly archive: Archive;
  readonly person: string;
}

export interface Reading {
  /** Read a large file through before any of it is sent. That takes longer to start, and does not break off. */
  readonly verifyFirst?: boolean;
  readonly signal?: AbortSignal;
}

/** Where a store has the package: at one version, or between two. */
interface Holding {
  readonly store: Store;
  readonly versions: readonly number[];
}

/**
 * The way out of the archive for one package's files. It takes no lock, so a slow reader holds nothing up; when a new
 * version moves a file meanwhile, that is no damage, and the file is read from its new place.
 */
export class Outlet {
  readonly flaws: Flaw[] = [];
  private holdings: Promise<Holding[]> | undefined;
  private damage: ReturnType<typeof knownDamage> | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly record: Pick<PackageRecord, 'id' | 'path'>,
    private readonly survey: Survey,
  ) {}

  /** Writes files to disc, and gives back those that no store had whole. */
  async fetch<Item extends Wanted>(wanted: readonly Item[], transfer?: Transfer): Promise<Item[]> {
    await (this.holdings ??= this.lookUpHoldings());
    const copies = await PackageCopies.of(this.reader.archive, this.record, this.survey);
    const lacking = await copies.fetch(wanted, transfer);
    if (lacking.length + copies.flaws.length === 0) return [];
    if (await this.hasMoved()) return this.fetch(lacking, transfer);
    await this.report(copies.flaws);
    return lacking;
  }

  /** All of the file as the catalogue knows it, or a failure before its last byte. */
  async *bytes(file: VersionedFile, { verifyFirst = false, signal }: Reading = {}): AsyncGenerator<Buffer> {
    const isSuspect = await (this.damage ??= knownDamage(this.reader.archive.catalogue.db, this.record.id));
    const transmission = new Transmission(file);
    search: for (;;) {
      const holdings = await (this.holdings ??= this.lookUpHoldings());
      const rank = ({ store }: Holding): number => Number(isSuspect(store.name, file));
      for (const { store, versions } of holdings.toSorted((one, other) => rank(one) - rank(other))) {
        const isChanging = versions.length > 1;
        const readsAhead = file.size > HELD_WHOLE_BYTES && (verifyFirst || isChanging || isSuspect(store.name, file));
        for (const path of new Set(versions.flatMap((version) => placeOfFile(this.record, file, version) ?? []))) {
          const flaw = readsAhead ? await flawIn(store, path, file, signal) : undefined;
          const verdict = flaw ?? (yield* transmission.from(store, path));
          if (verdict === 'sound') return;
          const hasMoved = await this.hasMoved();
          if (!hasMoved && !isChanging && verdict !== 'differs') {
            await this.report([{ store: store.name, file, kind: verdict }]);
          }
          if (transmission.isSpoiled) throw this.brokenOff(file);
          if (hasMoved) continue search;
        }
      }
      throw noGoodCopy(this.record, [file]);
    }
  }

  private async lookUpHoldings(): Promise<Holding[]> {
    const copies = await copiesOf(this.reader.archive.catalogue.db, this.record.id);
    const holdings = this.survey.online.flatMap(({ record, store }) =>
      copies
        .filter(({ storeId }) => storeId === record.id)
        .map(({ version, changingTo }) => ({ store, versions: [version, changingTo ?? []].flat() })),
    );
    if (holdings.length > 0) return holdings;
    const reasons = this.survey.offline.map(({ record, reason }) => `${record.name}: ${reason}`);
    throw new Outage('no-copy-online', [`No store that holds ${this.record.path} is online.`, ...reasons].join('\n'));
  }

  private async hasMoved(): Promise<boolean> {
    const before = await this.holdings;
    this.holdings = this.lookUpHoldings();
    return !isDeepStrictEqual(before, await this.holdings);
  }

  private async report(flaws: readonly Flaw[]): Promise<void> {
    for (const flaw of flaws) this.flaws.push(flaw);
    await recordDamage(this.reader.archive.catalogue.db, this.record, this.reader.person, flaws);
  }

  private brokenOff({ path }: VersionedFile): BadInput {
    const message = `${this.record.path}/${path} proved damaged while it was being sent. Discard what came and ask again, which takes another copy.`;
    return new BadInput(BROKEN_OFF, message);
  }
}

export function noGoodCopy({ path }: { path: string }, files: readonly { path: string }[]): BadInput {
  const named = files.slice(0, 5).map((file) => `${path}/${file.path}`);
  const more = files.length > named.length ? ` and ${files.length - named.length} more` : '';
  const message = `No online store has a sound copy of ${named.join(', ')}${more}. Connect another store that holds the package.`;
  return new BadInput('no-good-copy', message);
}

async function flawIn(
  store: Store,
  path: string,
  file: VersionedFile,
  signal: AbortSignal | undefined,
): Promise<Flaw['kind'] | undefined> {
  const [found] = await store.digest([{ path, size: file.size, algorithms: ['sha256'] }], { signal });
  if (found?.outcome !== 'read') return found?.outcome;
  return matches(found, file) ? undefined : 'changed';
}
