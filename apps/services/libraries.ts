import { randomUUID } from 'node:crypto';
import { UsageError } from '../../domain/failures';
import { type Library, libraryOf } from '../../domain/search/library';
import { recordEvents } from '../../infra/archive/events';
import type { Database } from '../../infra/catalogue/database';
import { keepBooks } from '../../infra/ledger/bookkeeping';
import { deleteLibrary, listLibraries, putLibrary } from '../../infra/search/libraries';
import { refreshSearch } from '../../infra/search/refresh';
import type { Context } from './context';

export function showLibraries({ archive }: Context): Promise<Library[]> {
  return listLibraries(archive.catalogue.db);
}

/** The names replace those that the code had. */
export async function setLibrary(context: Context, code: string, names: readonly string[]): Promise<void> {
  const library = libraryOf(code, names);
  await change(context, `Library ${library.code} named ${library.names.join('; ')}`, (db) => putLibrary(db, library));
}

export function removeLibrary(context: Context, code: string): Promise<void> {
  return change(context, `The names of library ${code} removed`, async (db) => {
    if (await deleteLibrary(db, code)) return;
    throw new UsageError('unknown-library', `There is no library "${code}". "legajo search --libraries" lists them.`);
  });
}

async function change(
  { archive, person }: Context,
  detail: string,
  write: (db: Database) => Promise<void>,
): Promise<void> {
  await archive.catalogue.transaction(async (db) => {
    await write(db);
    await recordEvents(db, { key: randomUUID(), person }, [{ type: 'administration', outcome: 'success', detail }]);
  });
  await refreshSearch(archive);
  await keepBooks(archive);
}
