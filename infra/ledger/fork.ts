import { randomUUID } from 'node:crypto';
import { BadInput } from '../../domain/failures';
import { forkFound, forkOf } from '../../domain/ledger/intake';
import type { Archive } from '../archive/archive';
import { recordEvents } from '../archive/events';
import { raiseAlert } from '../catalogue/alerts';
import { updateBooks } from '../catalogue/store-books';
import { type StoreRecord, updateStore } from '../catalogue/stores';

/** Nobody can tell from here which chain is the true one, so the store is put out of every writer's reach. */
export async function stopAtFork({ catalogue }: Archive, store: StoreRecord, segment: number): Promise<never> {
  const concern = forkOf(store, segment);
  await catalogue.transaction(async (db) => {
    await updateBooks(db, store.id, { standing: 'forked' });
    await updateStore(db, store.id, { state: 'offline' });
    await raiseAlert(db, concern);
    await recordEvents(db, { key: randomUUID() }, [forkFound(store.name, concern)]);
  });
  throw new BadInput(concern.cause, `${concern.summary} ${concern.affects} ${concern.advice}`);
}
