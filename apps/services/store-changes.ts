import { randomUUID } from 'node:crypto';
import { Outage, UsageError } from '../../domain/failures';
import { storeAmended, storeStateSet } from '../../domain/keeping/administration';
import type { Happening } from '../../domain/premis/occasion';
import type { Problem } from '../../domain/problem';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { attach, placeOf } from '../../infra/archive/stores';
import { findStore, listStores, type StoreRecord, updateStore } from '../../infra/catalogue/stores';
import { welcomeStore } from '../../infra/copies/welcome-store';
import { withBooksLock } from '../../infra/ledger/lock';
import { parseStoreUrl } from '../../infra/stores/open-store';
import type { Context } from './context';
import { requireDistinctOnDisc, requireInService } from './store-rules';

/** What is left out stays as it is. An empty site or medium is cleared. */
export interface StoreAmendment {
  readonly url?: string;
  readonly site?: string;
  readonly medium?: string;
}

export interface ChangedStore extends StoreRecord {
  /** What it holds that could not be taken in. */
  readonly problems: readonly Problem[];
}

const FIELDS = ['name', 'url', 'site', 'medium'] as const;

/** Setting a retired store online puts it back in service. */
export function setStoreState(context: Context, name: string, state: 'online' | 'offline'): Promise<ChangedStore> {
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
): Promise<ChangedStore> {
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

/** A store that is to be used is taken in first, which may itself change its row. The caller holds the bookkeeping lock. */
export async function saveChange(
  { archive, person }: Context,
  before: StoreRecord,
  after: StoreRecord,
  signal: AbortSignal,
): Promise<ChangedStore> {
  const problems = after.state === 'online' ? await welcomeStore(archive, after, signal) : [];
  const { id, ...row } = after;
  await archive.catalogue.transaction(async (db) => {
    await updateStore(db, id, row);
    await recordEvents(db, { key: randomUUID(), person }, differences(before, after));
  });
  return { ...after, problems };
}

function changeStore(
  context: Context,
  name: string,
  change: (store: StoreRecord) => Promise<StoreRecord>,
): Promise<ChangedStore> {
  return withBooksLock(context.archive, undefined, async (signal) => {
    const before = await findStore(context.archive.catalogue.db, name);
    return saveChange(context, before, await change(before), signal);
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
  await requireDistinctOnDisc(archive, { name: store.name, url }, others);
  const reading = await attach(archive, { ...store, url }).store.readMarker();
  if (reading.state === 'unreachable') throw new Outage('store-offline', reading.reason);
  if (reading.state === 'present' && reading.marker.storeId === store.id) return url;
  const found = reading.state === 'absent' ? 'has no marker file' : 'holds another store';
  throw new UsageError(
    'not-this-store',
    `${url} ${found}, so it is not the store "${store.name}". Mount that store there, or add a new one with "legajo store add".`,
  );
}
