import type { Row } from '../../domain/ledger/register-file';
import type { Database } from './database';
import { Prisma } from './generated/client';
import { jsonText } from './json';

/** A small table that is kept whole in every store. It must hold no password or key. */
export interface RegisterTable {
  readonly table: string;
  readonly key: readonly string[];
  /** The rows and columns that are kept, if not all are. */
  readonly excerpt?: Prisma.Sql;
  /** Columns that never go down, whichever side is the later. */
  readonly counters?: readonly string[];
}

export async function rowsOf(db: Database, register: RegisterTable): Promise<Row[]> {
  const [result] = await db.$queryRaw<{ rows: string }[]>`SELECT ${contentOf(register)} AS rows`;
  return JSON.parse(result?.rows ?? '[]') as Row[];
}

/** Changes whenever a row of any of them does. */
export async function digestOfTables(db: Database, registers: readonly RegisterTable[]): Promise<string> {
  const [result] = await db.$queryRaw<{ digest: string }[]>`
    SELECT encode(sha256(convert_to(concat(${Prisma.join(registers.map(contentOf))}), 'UTF8')), 'hex') AS digest`;
  return result?.digest ?? '';
}

/** Adds the rows that the table lacks. Those that it has are replaced only by rows that are known to be `later`. */
export async function mergeRows(
  db: Database,
  { table, key, counters = [] }: RegisterTable,
  rows: readonly Row[],
  { later }: { later: boolean },
): Promise<void> {
  if (rows.length === 0) return;
  // A register written by another release may have other columns. Only the table's own names reach the SQL.
  const known = await db.$queryRaw<{ name: string }[]>`
    SELECT attname::text AS name FROM pg_attribute WHERE attrelid = ${`"${table}"`}::regclass AND attnum > 0 AND NOT attisdropped`;
  const columns = known.map(({ name }) => name).filter((name) => rows.every((row) => name in row));
  const given = Prisma.sql`json_populate_recordset(NULL::${names([table])}, ${jsonText(rows)}::json) AS given`;

  const changes = columns.flatMap((name) => {
    if (counters.includes(name)) return `"${name}" = greatest(held."${name}", given."${name}")`;
    return later && !key.includes(name) ? `"${name}" = given."${name}"` : [];
  });
  if (changes.length > 0) {
    const isSame = Prisma.raw(key.map((name) => `held."${name}" = given."${name}"`).join(' AND '));
    await db.$executeRaw`UPDATE ${names([table])} AS held SET ${Prisma.raw(changes.join(', '))} FROM ${given} WHERE ${isSame}`;
  }
  await db.$executeRaw`
    INSERT INTO ${names([table])} (${names(columns)}) SELECT ${names(columns)} FROM ${given} ON CONFLICT DO NOTHING`;
}

function contentOf({ table, key, excerpt }: RegisterTable): Prisma.Sql {
  const source = excerpt ? Prisma.sql`(${excerpt})` : names([table]);
  return Prisma.sql`(SELECT coalesce(json_agg(entry ORDER BY ${names(key)}), '[]')::text FROM ${source} AS entry)`;
}

function names(identifiers: readonly string[]): Prisma.Sql {
  return Prisma.raw(identifiers.map((name) => `"${name}"`).join(', '));
}
