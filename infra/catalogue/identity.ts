import type { Database } from './database';

/** Nothing, while the catalogue is empty. */
export async function archiveIdOf(db: Database): Promise<string | undefined> {
  return (await db.archive.findFirst())?.id;
}

export async function setArchiveId(db: Database, id: string): Promise<void> {
  await db.archive.create({ data: { id } });
}
