import { slicesOf } from '../../domain/batches';
import type { Examination } from '../../domain/formats/examination';
import type { WorkEntry } from '../../domain/ingest/entries';
import type { Database } from './database';
import { jsonText, ROWS_AT_ONCE } from './json';

/** Adds or replaces entries by their numbers. An examination that is not given stays as it was. */
export async function saveEntries(
  db: Database,
  deliveryId: string,
  entries: readonly WorkEntry[],
  examinations?: ReadonlyMap<number, Examination>,
): Promise<void> {
  for (const slice of slicesOf(entries, ROWS_AT_ONCE)) {
    const rows = slice.map((entry) => ({ number: entry.number, entry, examination: examinations?.get(entry.number) }));
    await db.$executeRaw`
      INSERT INTO "DeliveryEntry" AS old ("deliveryId", number, entry, examination)
      SELECT ${deliveryId}::uuid, * FROM json_to_recordset(${jsonText(rows)}::json) AS (number int, entry jsonb, examination jsonb)
      ON CONFLICT ("deliveryId", number)
      DO UPDATE SET entry = excluded.entry, examination = coalesce(excluded.examination, old.examination)`;
  }
}

export async function loadEntries(db: Database, deliveryId: string): Promise<WorkEntry[]> {
  const entries: WorkEntry[] = [];
  for (;;) {
    const [found] = await db.$queryRaw<{ page: string | null }[]>`
      SELECT json_agg(entry)::text AS page FROM (
        SELECT entry FROM "DeliveryEntry" WHERE "deliveryId" = ${deliveryId}::uuid AND number > ${entries.at(-1)?.number ?? -1}::int
        ORDER BY number LIMIT ${ROWS_AT_ONCE}
      ) AS chosen`;
    const page = JSON.parse(found?.page ?? '[]') as WorkEntry[];
    entries.push(...page);
    if (page.length < ROWS_AT_ONCE) return entries;
  }
}

/** Each of the entries with its examination. They must all have been examined. */
export async function withExaminations<Entry extends WorkEntry>(
  db: Database,
  deliveryId: string,
  entries: readonly Entry[],
): Promise<{ entry: Entry; examination: Examination }[]> {
  const [found] = await db.$queryRaw<{ byNumber: string | null }[]>`
    SELECT json_object_agg(number, examination)::text AS "byNumber" FROM "DeliveryEntry"
    WHERE "deliveryId" = ${deliveryId}::uuid AND number = ANY(${entries.map(({ number }) => number)}::int[])`;
  const examinations = JSON.parse(found?.byNumber ?? '{}') as Record<number, Examination | null>;
  return entries.map((entry) => {
    const examination = examinations[entry.number];
    if (!examination) throw new Error(`Entry ${entry.number} of delivery ${deliveryId} has not been examined.`);
    return { entry, examination };
  });
}

export async function deleteEntries(db: Database, deliveryId: string, numbers?: readonly number[]): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "DeliveryEntry" WHERE "deliveryId" = ${deliveryId}::uuid
      AND (${numbers === undefined} OR number = ANY(${numbers ?? []}::int[]))`;
}
