import { resolve } from 'node:path';
import { listStores, type StoreRecord } from '../catalogue/stores';
import { isS3Url } from '../s3/location';
import { openStore } from '../stores/open-store';
import type { Store } from '../stores/store';
import type { Archive } from './archive';

export interface AttachedStore {
  readonly record: StoreRecord;
  readonly store: Store;
}

export interface OfflineStore {
  readonly record: StoreRecord;
  readonly reason: string;
}

/** Both in the order in which the stores were added. Retired ones are in neither. */
export interface Survey {
  readonly online: AttachedStore[];
  readonly offline: OfflineStore[];
}

/** The store's URL, or its folder as an absolute path. */
export function placeOf({ home }: Pick<Archive, 'home'>, { url }: Pick<StoreRecord, 'url'>): string {
  return isS3Url(url) ? url : resolve(home.root, url);
}

export function attach(archive: Archive, record: StoreRecord): AttachedStore {
  return { record, store: openStore({ id: record.id, name: record.name, url: placeOf(archive, record) }, process.env) };
}

/** Looks at every marker now, since a store can be unplugged at any moment. */
export async function surveyStores(archive: Archive, signal?: AbortSignal): Promise<Survey> {
  const records = (await listStores(archive.catalogue.db)).filter(({ state }) => state !== 'retired');
  const found = await Promise.all(records.map((record) => lookAt(archive, record, signal)));
  return { online: found.filter((each) => 'store' in each), offline: found.filter((each) => 'reason' in each) };
}

async function lookAt(
  archive: Archive,
  record: StoreRecord,
  signal?: AbortSignal,
): Promise<AttachedStore | OfflineStore> {
  if (record.state === 'offline') return { record, reason: 'An operator has set it offline.' };
  const attached = attach(archive, record);
  const reading = await attached.store.readMarker(signal);
  const place = placeOf(archive, record);
  if (reading.state === 'unreachable') return { record, reason: reading.reason };
  if (reading.state === 'absent') return { record, reason: `${place} has no marker file. Plug it in or mount it.` };
  return reading.marker.storeId === record.id ? attached : { record, reason: `${place} holds another store.` };
}
