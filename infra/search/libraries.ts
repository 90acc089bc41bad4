import type { Library } from '../../domain/search/library';
import { folded } from '../../domain/search/words';
import type { Database } from '../catalogue/database';

export function listLibraries(db: Database): Promise<Library[]> {
  return db.$queryRaw`SELECT code, names FROM "Library" ORDER BY key COLLATE "C"`;
}

export async function libraryNames(db: Database): Promise<Map<string, readonly string[]>> {
  return new Map((await listLibraries(db)).map(({ code, names }) => [folded(code), names]));
}

/** A trigger queues the packages that have the code. */
export async function putLibrary(db: Database, { code, names }: Library): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Library" (key, code, names) VALUES (${folded(code)}, ${code}, ${names}::text[])
    ON CONFLICT (key) DO UPDATE SET code = excluded.code, names = excluded.names
    WHERE ("Library".code, "Library".names) <> (excluded.code, excluded.names)`;
}

/** False if there was none. */
export async function deleteLibrary(db: Database, code: string): Promise<boolean> {
  return (await db.$executeRaw`DELETE FROM "Library" WHERE key = ${folded(code)}`) > 0;
}
