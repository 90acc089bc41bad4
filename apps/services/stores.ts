import { randomUUID } from 'node:crypto';
import { paired } from '../../domain/batches';
import { UsageError } from '../../domain/failures';
import { storeAdded } from '../../domain/keeping/administration';
import { recordEvents } from '../../infra/archive/events';
import { placeOf, surveyStores } from '../../infra/archive/stores';
import { countCopies } from '../../infra/catalogue/copies';
import { countPackagesFor } from '../../infra/catalogue/replication';
import { booksOf } from '../../infra/catalogue/store-books';
import { addStoreRecord, listStores, type StoreRecord } from '../../infra/catalogue/stores';
import { welcomeStore } from '../../infra/copies/welcome-store';
import { withBooksLock } from '../../infra/ledger/lock';
import { openStore, parseStoreUrl } from '../../infra/stores/open-store';
import type { Context } from './context';
import { type ChangedStore, saveChange } from './store-changes';
import { requireDistinctOnDisc } from './store-rules';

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

/**
 * The marker is written, and read back, before the store is recorded. A store that a rebuilt catalogue awaits is not
 * new: it is attached at this place and under this name, and what it holds is taken in.
 */
export function addStore(context: Context, { name, site, medium, ...given }: NewStore): Promise<ChangedStore> {
  const { archive, person } = context;
  const { catalogue } = archive;
  if (!STORE_NAME.test(name)) {
    throw new UsageError(
      'bad-store-name',
      `A store's name is up to 40 letters, digits, "-" and "_". "${name}" is not.`,
    );
  }
  const { url } = parseStoreUrl(given.url);

  return withBooksLock(archive, undefined, async (signal) => {
    const known = await listStores(catalogue.db);
    const store = openStore({ name, url }, process.env);
    const reading = await store.readMarker();
    const marked = reading.state === 'present' ? reading.marker.storeId : undefined;
    const same = known.find(({ id }) => id === marked);
    const awaited = same && (await booksOf(catalogue.db, same.id)).standing === 'awaited' ? same : undefined;
    await requireDistinctOnDisc(
      archive,
      { name, url },
      known.filter((other) => other !== awaited),
    );
    if (awaited) {
      const described = { site: site ?? awaited.site, medium: medium ?? awaited.medium };
      return saveChange(context, awaited, { ...awaited, ...described, name, url, state: 'online' }, signal);
    }

    // One of our own markers that no store answers to was left by an earlier try, or is unknown to a rebuilt catalogue.
    const id = (same ? undefined : marked) ?? randomUUID();
    await store.initialise({ storeId: id, archiveId: archive.id });
    const record: StoreRecord = { id, name, url, site: site ?? null, medium: medium ?? null, state: 'online' };
    await catalogue.transaction(async (db) => {
      await addStoreRecord(db, record);
      await recordEvents(db, { key: randomUUID(), person }, [storeAdded(record)]);
    });
    return { ...record, problems: await welcomeStore(archive, record, signal) };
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
