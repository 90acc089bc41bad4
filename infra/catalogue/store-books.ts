import type { Database } from './database';

export type Standing = 'trusted' | 'awaited' | 'forked';

/** The columns are described in ledger.prisma. */
export interface StoreBooks {
  readonly standing: Standing;
  readonly segment: number;
  readonly registers: string | null;
  readonly checkList: string | null;
}

const BLANK: StoreBooks = { standing: 'trusted', segment: 0, registers: null, checkList: null };

export async function booksOf(db: Database, storeId: string): Promise<StoreBooks> {
  const [row] = await db.$queryRaw<StoreBooks[]>`
    SELECT standing, segment, registers, "checkList" FROM "StoreBooks" WHERE "storeId" = ${storeId}::uuid`;
  return row ?? BLANK;
}

/** The caller holds the bookkeeping lock. */
export async function updateBooks(db: Database, storeId: string, change: Partial<StoreBooks>): Promise<void> {
  const { standing, segment, registers, checkList } = { ...(await booksOf(db, storeId)), ...change };
  await db.$executeRaw`
    INSERT INTO "StoreBooks" ("storeId", standing, segment, registers, "checkList")
    VALUES (${storeId}::uuid, ${standing}, ${segment}, ${registers}, ${checkList})
    ON CONFLICT ("storeId") DO UPDATE SET (standing, segment, registers, "checkList") =
      (EXCLUDED.standing, EXCLUDED.segment, EXCLUDED.registers, EXCLUDED."checkList")`;
}

/** Their identifiers. Retired stores are left out. */
export async function storesStanding(db: Database, standing: Standing): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "StoreBooks" JOIN "Store" ON id = "storeId" WHERE standing = ${standing} AND state <> 'retired'`;
  return rows.map(({ id }) => id);
}

/** Whether no store has been given the registers as they are now, and no run is under way that will see to it. */
export async function areRegistersUnwritten(db: Database, mark: string): Promise<boolean> {
  const reasons = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "StoreBooks" WHERE registers IN (${mark}, ${assumed(mark)})
    UNION ALL SELECT 1 FROM "Run" WHERE status = 'running' LIMIT 1`;
  return reasons.length === 0;
}

/** For registers that a store is taken to have: they are not due to be written, and it cannot be checked against them. */
export function assumed(mark: string): string {
  return `assumed ${mark}`;
}

/** Changes whenever the store's check list would, and costs far less than the list. */
export async function checkListMark(db: Database, storeId: string): Promise<string> {
  const [row] = await db.$queryRaw<{ mark: string }[]>`
    SELECT concat(count(*), ' ', sum(uuid_hash_extended(package.id, copy.version::bigint << 32 | package.version))) AS mark
    FROM "Copy" AS copy JOIN "Package" AS package ON package.id = copy."packageId" WHERE "storeId" = ${storeId}::uuid`;
  return row?.mark ?? '';
}
