import { mergeRows } from '../../catalogue/register-rows';
import { booksOf, updateBooks } from '../../catalogue/store-books';
import { listStores } from '../../catalogue/stores';
import type { Register } from './register';

/** A store that is known only from another's register may hold more than the catalogue, so it comes back offline. */
export const stores: Register = {
  file: 'almacenes.json',
  table: 'Store',
  key: ['id'],

  async takeIn(db, rows, age) {
    const known = new Map((await listStores(db)).map((store) => [store.id, store]));
    for (const row of rows) {
      const id = String(row.id);
      const held = known.get(id);
      const isInUse = held && (held.state !== 'offline' || (await booksOf(db, id)).standing !== 'awaited');
      const here = isInUse
        ? { url: held.url, state: held.state }
        : { state: row.state === 'retired' ? 'retired' : 'offline' };
      await mergeRows(db, stores, [{ ...row, ...here }], age);
      if (!held) await updateBooks(db, id, { standing: 'awaited' });
    }
  },
};
