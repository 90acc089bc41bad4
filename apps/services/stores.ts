import { randomUUID } from 'node:crypto';
import { paired } from '../../domain/batches';
import { UsageError } from '../../domain/failures';
import { storeAdded } from '../../domain/keeping/administration';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { placeOf, surveyStores } from '../../infra/archive/stores';
import { countCopies } from '../../infra/catalogue/copies';
import { countPackagesFor } from '../../infra/catalogue/replication';
import { addStoreRecord, listStores, type StoreRecord } from '../../infra/catalogue/stores';
import { openStore, parseStoreUrl } from '../../infra/stores/open-store';
import type { Context } from './context';

export interface NewStore {
  readonly name: string;
  readonly url: string;
  readonly site?: string;
  readonly medium?: string;
}

export interface StoreSummary extends StoreRecord {
  readonly kind: string;
  /** Whether it can be used now. */
  readonly online: boolean;
  readonly reason?: string;
  readonly packages: number;
  /** The packages whose current version it lacks. */
  readonly behind: number;
}

const STORE_NAME = /^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/;

/** The marker is written, and read back, before the store is recorded. */
export function addStore(
  { archive, person }: Context,
  { name, site, medium, ...given }: NewStore,
): Promise<StoreRecord> {
  const { catalogue } = archive;
  if (!STORE_NAME.test(name)) {
    throw new UsageError(
      'bad-store-name',
      `A store's name is up to 40 letters, digits, "-" and "_". "${name}" is not.`,
    );
  }
  const { url } = parseStoreUrl(given.url);

  return catalogue.locks.with('store bookkeeping', async () => {
    const others = await listStores(catalogue.db);
    requireDistinct(archive, { name, url }, others);
    const store = openStore({ name, url }, process.env);
    const reading = await store.readMarker();
    // One of our own markers that no store answers to was left by an earlier try.
    const left =
      reading.state === 'present' && !others.some(({ id }) => id === reading.marker.storeId)
        ? reading.marker
        : undefined;
    const id = left?.storeId ?? randomUUID();
    await store.initialise({ storeId: id, archiveId: archive.id });

    const record: StoreRecord = { id, name, url, site: site ?? null, medium: medium ?? null, state: 'online' };
    await catalogue.transaction(async (db) => {
      await addStoreRecord(db, record);
      await recordEvents(db, { key: randomUUID(), person }, [storeAdded(record)]);
    });
    return record;
  });
}

export async function summariseStores({ archive }: Context): Promise<StoreSummary[]> {
  const { db } = archive.catalogue;
  const [records, copies, { online, offline }] = await Promise.all([
    listStores(db),
    countCopies(db),
    surveyStores(archive),
  ]);
  const lacking = await Promise.all(records.map(({ id }) => countPackagesFor(db, id, 'behind')));
  return paired(records, lacking).map(([record, behind]) => ({
    ...record,
    ...parseStoreUrl(placeOf(archive, record)),
    online: online.some((each) => each.record.id === record.id),
    reason: offline.find((each) => each.record.id === record.id)?.reason,
    packages: copies.get(record.id) ?? 0,
    behind,
  }));
}

export function requireInService({ name, state }: StoreRecord): void {
  if (state !== 'retired') return;
  throw new UsageError(
    'store-retired',
    `The store "${name}" is retired. "legajo store online ${name}" puts it back in service.`,
  );
}

export function requireDistinct(archive: Archive, { name, url }: NewStore, others: readonly StoreRecord[]): void {
  // The name also names the variables that hold the store's keys.
  const variable = (of: string): string => of.toUpperCase().replaceAll('-', '_');
  const namesake = others.find((other) => variable(other.name) === variable(name));
  if (namesake)
    throw new UsageError('store-exists', `There is already a store named "${namesake.name}". Choose another name.`);
  const overlapping = others.find((other) => overlap(url, placeOf(archive, other)));
  if (!overlapping) return;
  throw new UsageError(
    'store-overlaps',
    `${url} and the store "${overlapping.name}" lie one inside the other, so they would not be two copies.`,
  );
}

function overlap(one: string, other: string): boolean {
  const split = (url: string): [path: string, endpoint: string] => [
    `${url.replace(/\/?(\?.*)?$/, '')}/`,
    /[?&]endpoint=([^&]*)/.exec(url)?.[1] ?? '',
  ];
  const [[path, endpoint], [otherPath, otherEndpoint]] = [split(one), split(other)];
  return endpoint === otherEndpoint && (path.startsWith(otherPath) || otherPath.startsWith(path));
}
