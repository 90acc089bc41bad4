import { randomUUID } from 'node:crypto';
import { relative } from 'node:path';
import { UsageError } from '../../domain/failures';
import { catalogueRebuilt, type Intake } from '../../domain/ledger/intake';
import { type Archive, archiveAt, type Premises } from '../archive/archive';
import { recordEvents } from '../archive/events';
import { addDepositor, listDepositors, OWN_DEPOSITOR } from '../catalogue/depositors';
import { archiveIdOf, setArchiveId } from '../catalogue/identity';
import { newestSegment } from '../catalogue/segments';
import { assumed, updateBooks } from '../catalogue/store-books';
import { addStoreRecord, findStore, listStores, type StoreRecord, updateStore } from '../catalogue/stores';
import { adminMark } from '../ledger/admin-files';
import { withBooksLock } from '../ledger/lock';
import { readStore } from '../ledger/take-in';
import type { Source } from './source';

/**
 * Fills an empty catalogue from one store, and writes nothing to that store. The archive's identifier is recorded last:
 * until then no other command works on the catalogue, and calling this again finishes the work.
 */
export function rebuildCatalogue(
  premises: Premises,
  source: Source,
  person: string,
  signal?: AbortSignal,
): Promise<Intake> {
  const archive = archiveAt(premises, source.archiveId);
  const { catalogue, settings } = premises;
  const rebuild = async (whileLocked: AbortSignal): Promise<Intake> => {
    const record = await beginWith(archive, source);
    const intake = await readStore(archive, { record, store: source.store }, whileLocked);
    await catalogue.transaction(async (db) => {
      if ((await listDepositors(db)).length === 0)
        await addDepositor(db, { number: OWN_DEPOSITOR, name: settings.institution });
      await updateBooks(db, record.id, {
        standing: 'trusted',
        segment: (await newestSegment(db))?.number ?? 0,
        // Its registers count as written, so that commands which only read leave the store as it is.
        registers: assumed(await adminMark({ ...archive, catalogue: { ...catalogue, db } })),
      });
      await recordEvents(db, { key: randomUUID(), person }, [catalogueRebuilt(record.name, intake)]);
      await setArchiveId(db, archive.id);
    });
    return intake;
  };
  return catalogue.locks.with('founding', (founding) => withBooksLock(premises, founding, rebuild), signal);
}

async function beginWith({ home, catalogue: { db } }: Archive, source: Source): Promise<StoreRecord> {
  const held = await archiveIdOf(db);
  if (held !== undefined) {
    const advice =
      held === source.archiveId
        ? `To take in what the store holds, use "legajo store online ${source.name}" or "legajo store add".`
        : 'Name a new home with --home, and do not run "legajo init" on it first.';
    const which = held === source.archiveId ? 'this' : 'another';
    throw new UsageError('home-not-empty', `The catalogue of ${home.root} holds ${which} archive already. ${advice}`);
  }

  const { storeId: id, name } = source;
  const url = source.url.startsWith(`${home.root}/`) ? relative(home.root, source.url) : source.url;
  const begun = await listStores(db);
  if (begun.length === 0) await addStoreRecord(db, { id, name, url, site: null, medium: null, state: 'online' });
  else if (begun.some((store) => store.id === id && store.state === 'online')) await updateStore(db, id, { url });
  else {
    const first = begun.find(({ state }) => state === 'online')?.url ?? 'another store';
    throw new UsageError(
      'rebuild-unfinished',
      `A rebuild of ${home.root} from ${first} was cut short. Finish that one, or use a new home.`,
    );
  }
  return findStore(db, id);
}
