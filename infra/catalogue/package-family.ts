import { foldersAbove } from '../../domain/search/document';
import type { Database } from './database';
import type { Stretch } from './pages';

export interface Relative {
  readonly id: string;
  readonly path: string;
  readonly title: string;
}

/** The title whose folder holds this issue or volume. */
export async function parentOf(db: Database, path: string): Promise<Relative | undefined> {
  const where = { path: { in: foldersAbove(path) } };
  return (await db.package.findFirst({ where, select: { id: true, path: true, title: true } })) ?? undefined;
}

export async function countParts(db: Database, path: string): Promise<number> {
  const [row] = await db.$queryRaw<{ parts: number }[]>`
    SELECT count(*)::int AS parts FROM "Package" WHERE starts_with(path, ${`${path}/`})`;
  return row?.parts ?? 0;
}

/** The issues or volumes in a title's folder, in the order of their paths. */
export function partsAfter(db: Database, path: string, { after = '', limit }: Stretch): Promise<Relative[]> {
  return db.$queryRaw`
    SELECT id, path, title FROM "Package"
    WHERE starts_with(path, ${`${path}/`}) AND path > ${after} ORDER BY path LIMIT ${limit}`;
}
