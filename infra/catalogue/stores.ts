import { UsageError } from '../../domain/failures';
import type { Database } from './database';

/** What an operator has said of a store. Whether it is plugged in is for its marker to tell. */
export type StoreState = 'online' | 'offline' | 'retired';

export interface StoreRecord {
  readonly id: string;
  readonly name: string;
  readonly url: string;
  readonly site: string | null;
  readonly medium: string | null;
  readonly state: StoreState;
}

/** In the order in which they were added. */
export async function listStores(db: Database): Promise<StoreRecord[]> {
  const rows = await db.store.findMany({ orderBy: [{ createdAt: 'asc' }, { name: 'asc' }], omit: { createdAt: true } });
  return rows.map((row) => ({ ...row, state: row.state as StoreState }));
}

export async function addStoreRecord(db: Database, store: StoreRecord): Promise<void> {
  await db.store.create({ data: store });
}

export async function findStore(db: Database, nameOrId: string): Promise<StoreRecord> {
  const stores = await listStores(db);
  const found = stores.find(({ id, name }) => [id, name.toLowerCase()].includes(nameOrId.toLowerCase()));
  if (found) return found;
  const names = stores.map(({ name }) => name).join(', ');
  throw new UsageError('unknown-store', `There is no store named "${nameOrId}". The stores are ${names}.`);
}

export async function updateStore(db: Database, id: string, change: Partial<Omit<StoreRecord, 'id'>>): Promise<void> {
  await db.store.update({ where: { id }, data: change });
}
