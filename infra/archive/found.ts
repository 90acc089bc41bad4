import { randomUUID } from 'node:crypto';
import { join, relative } from 'node:path';
import { Outage, UsageError } from '../../domain/failures';
import { archiveFounded, storeAdded } from '../../domain/keeping/administration';
import type { Marker } from '../../domain/stores/marker';
import { addDepositor, OWN_DEPOSITOR } from '../catalogue/depositors';
import { archiveIdOf, setArchiveId } from '../catalogue/identity';
import { addStoreRecord, listStores, type StoreRecord } from '../catalogue/stores';
import { openStore } from '../stores/open-store';
import { type Archive, archiveAt, type Premises } from './archive';
import { recordEvents } from './events';

const FIRST_STORES = ['primary', 'replica'];

/** The first use of an empty catalogue founds the archive, with the institution as its depositor and two stores. */
export async function openArchive(premises: Premises, person: string): Promise<Archive> {
  const { db, locks } = premises.catalogue;
  const id =
    (await archiveIdOf(db)) ??
    (await locks.with('founding', async () => (await archiveIdOf(db)) ?? found(premises, person)));
  return archiveAt(premises, id);
}

/** The markers are written first, so that no store is ever recorded without one. */
async function found({ home, settings, catalogue }: Premises, person: string): Promise<string> {
  if ((await listStores(catalogue.db)).length > 0) {
    throw new UsageError('rebuild-unfinished', 'A rebuild of this home was cut short. Run "legajo rebuild" again.');
  }
  const stores: StoreRecord[] = [];
  let archiveId: string | undefined;
  for (const name of FIRST_STORES) {
    const folder = join(home.stores, name);
    const marker = await mark(name, folder, archiveId);
    archiveId = marker.archiveId;
    stores.push({
      id: marker.storeId,
      name,
      url: relative(home.root, folder),
      site: null,
      medium: null,
      state: 'online',
    });
  }

  const id = archiveId ?? randomUUID();
  await catalogue.transaction(async (db) => {
    await setArchiveId(db, id);
    await addDepositor(db, { number: OWN_DEPOSITOR, name: settings.institution });
    for (const store of stores) await addStoreRecord(db, store);
    await recordEvents(db, { key: id, person }, [archiveFounded(id, settings.institution), ...stores.map(storeAdded)]);
  });
  return id;
}

/** A marker with nothing beside it was left by a founding that was cut short. */
async function mark(name: string, folder: string, archiveId?: string): Promise<Marker> {
  const store = openStore({ name, url: folder }, process.env);
  const reading = await store.readMarker();
  if (reading.state === 'unreachable') throw new Outage('store-offline', reading.reason);
  if (reading.state === 'present' && (await store.listLevel('')).folders.length > 0) {
    throw new UsageError(
      'catalogue-empty',
      `The catalogue is empty, but ${folder} holds an archive. Fill the catalogue with "legajo rebuild --from ${folder}".`,
    );
  }
  const left = reading.state === 'present' ? reading.marker : undefined;
  const marker = { storeId: left?.storeId ?? randomUUID(), archiveId: archiveId ?? left?.archiveId ?? randomUUID() };
  await store.initialise(marker);
  return marker;
}
