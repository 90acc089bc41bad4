import { randomUUID } from 'node:crypto';
import { Outage, UsageError } from '../../domain/failures';
import { storeAmended, storeStateSet } from '../../domain/keeping/administration';
import type { Happening } from '../../domain/premis/occasion';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { attach, placeOf } from '../../infra/archive/stores';
import { findStore, listStores, type StoreRecord, updateStore } from '../../infra/catalogue/stores';
import { parseStoreUrl } from '../../infra/stores/open-store';
import type { Context } from './context';
import { requireDistinct, requireInService } from './stores';

/** What is left out stays as it is. An empty site or medium is cleared. */
export interface StoreAmendment {
  readonly url?: string;
  readonly site?: string;
  readonly medium?: string;
}

const FIELDS = ['url', 'site', 'medium'] as const;

/** Setting a retired store online puts it back in service. */
export function setStoreState(context: Context, name: string, state: 'online' | 'offline'): Promise<StoreRecord> {
  return changeStore(context, name, (store) => {
    if (state === 'offline') requireInService(store);
    return Promise.resolve({ ...store, state });
  });
}

/** A new URL must lead to this same store: no file is moved. */
export function amendStore(
  context: Context,
  name: string,
  { url, site, medium }: StoreAmendment,
): Promise<StoreRecord> {
  if (url === undefined && site === undefined && medium === undefined)
    throw new UsageError('nothing-to-change', 'Say what to change: --site, --medium or --url.');
  const amended = (given: string | undefined, old: string | null): string | null =>
    given === undefined ? old : given.trim() || null;
  return changeStore(context, name, async (store) => ({
    ...store,
    url: url === undefined ? store.url : await newUrlOf(context.archive, store, url),
    site: amended(site, store.site),
    medium: amended(medium, store.medium),
  }));
}

function changeStore(
  { archive: { catalogue }, person }: Context,
  name: string,
  change: (store: StoreRecord) => Promise<StoreRecord>,
): Promise<StoreRecord> {
  return catalogue.locks.with('store bookkeeping', async () => {
    const before = await findStore(catalogue.db, name);
    const after = await change(before);
    const { url, site, medium, state } = after;
    await catalogue.transaction(async (db) => {
      await updateStore(db, before.id, { url, site, medium, state });
      await recordEvents(db, { key: randomUUID(), person }, differences(before, after));
    });
    return after;
  });
}

function differences(before: StoreRecord, after: StoreRecord): Happening[] {
  const amendments = FIELDS.filter((field) => before[field] !== after[field]).map((field) =>
    storeAmended(before.name, { field, from: before[field], to: after[field] }),
  );
  return before.state === after.state
    ? amendments
    : [...amendments, storeStateSet(before.name, before.state, after.state)];
}

async function newUrlOf(archive: Archive, store: StoreRecord, given: string): Promise<string> {
  const { url } = parseStoreUrl(given);
  if (url === placeOf(archive, store)) return store.url;
  const others = (await listStores(archive.catalogue.db)).filter(({ id }) => id !== store.id);
  requireDistinct(archive, { name: store.name, url }, others);
  const reading = await attach(archive, { ...store, url }).store.readMarker();
  if (reading.state === 'unreachable') throw new Outage('store-offline', reading.reason);
  if (reading.state === 'present' && reading.marker.storeId === store.id) return url;
  const found = reading.state === 'absent' ? 'has no marker file' : 'holds another store';
  throw new UsageError(
    'not-this-store',
    `${url} ${found}, so it is not the store "${store.name}". Mount that store there, or add a new one with "legajo store add".`,
  );
}
