import { isDeepStrictEqual } from 'node:util';
import { BadInput, Outage } from '../../domain/failures';
import { type Lifespan, placeOfFile } from '../../domain/package/versions';
import type { Archive } from '../archive/archive';
import { type Flaw, PackageCopies, type Wanted } from '../archive/package-copies';
import type { Survey } from '../archive/stores';
import { matches } from '../bytes/local-content';
import type { Transfer } from '../bytes/transfer';
import { copiesOf } from '../catalogue/copies';
import { filesOf, type VersionedFile } from '../catalogue/files';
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
  /** Of each file, once the package has had a new version since its files were chosen. */
  private lifespans = new Map<string, Lifespan>();
  private readonly reported = new Set<string>();
  private damage: ReturnType<typeof knownDamage> | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly record: Pick<PackageRecord, 'id' | 'path' | 'version'>,
    private readonly survey: Survey,
  ) {}

  /** Writes files to disc, and gives back those that no store had whole. */
  async fetch(wanted: readonly Wanted[], transfer?: Transfer): Promise<Wanted[]> {
    await (this.holdings ??= this.lookUpHoldings());
    const copies = await PackageCopies.of(this.reader.archive, this.record, this.survey);
    const lacking = await copies.fetch(
      wanted.map((each) => ({ ...each, file: this.asItStands(each.file) })),
      transfer,
    );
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
        const places = versions.flatMap((version) => placeOfFile(this.record, this.asItStands(file), version) ?? []);
        for (const path of new Set(places)) {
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
    const { db } = this.reader.archive.catalogue;
    const copies = await copiesOf(db, this.record.id);
    if (copies.some(({ version, changingTo }) => (changingTo ?? version) > this.record.version)) {
      this.lifespans = new Map((await filesOf(db, this.record.id, 'all')).map((file) => [keyOf(file), file]));
    }
    const holdings = this.survey.online.flatMap(({ record, store }) =>
      copies
        .filter(({ storeId }) => storeId === record.id)
        .map(({ version, changingTo }) => ({ store, versions: [version, changingTo ?? []].flat() })),
    );
    if (holdings.length > 0) return holdings;
    const holders = this.survey.offline.filter(({ record }) => copies.some(({ storeId }) => storeId === record.id));
    const reasons = holders.map(({ record, reason }) => `${record.name}: ${reason}`);
    throw new Outage('no-copy-online', [`No store that holds ${this.record.path} is online.`, ...reasons].join('\n'));
  }

  private asItStands(file: VersionedFile): VersionedFile {
    const { until, movedTo } = this.lifespans.get(keyOf(file)) ?? file;
    return { ...file, until, movedTo };
  }

  private async hasMoved(): Promise<boolean> {
    const before = await this.holdings;
    this.holdings = this.lookUpHoldings();
    return !isDeepStrictEqual(before, await this.holdings);
  }

  /** A file may be read twice, and is told of once. */
  private async report(found: readonly Flaw[]): Promise<void> {
    const nameOf = ({ store, file }: Flaw): string => `${store} ${keyOf(file)}`;
    const flaws = found.filter((flaw) => !this.reported.has(nameOf(flaw)));
    for (const flaw of flaws) {
      this.reported.add(nameOf(flaw));
      this.flaws.push(flaw);
    }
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

function keyOf({ since, path }: VersionedFile): string {
  return `${since} ${path}`;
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
