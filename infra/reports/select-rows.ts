import type { Catalogue, Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';

/** By way of JSON, so that counts and sums are plain numbers, instants are text, and a NULL is left out. */
export async function selectRows<Row>(db: Database, query: Prisma.Sql): Promise<Row[]> {
  const [result] = await db.$queryRaw<{ rows: string | null }[]>`
    SELECT json_strip_nulls(json_agg(found))::text AS rows FROM (${query}) AS found`;
  return JSON.parse(result?.rows ?? '[]') as Row[];
}

/** An instant in the form that `Date.toISOString` gives. */
export function instant(expression: string): Prisma.Sql {
  return Prisma.raw(`to_char(${expression} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);
}

/** Figures from several queries add up even while a run is storing packages. */
export function inOneSnapshot<Result>(catalogue: Catalogue, read: (db: Database) => Promise<Result>): Promise<Result> {
  return catalogue.transaction(async (db) => {
    await db.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`;
    return read(db);
  });
}
