import { slicesOf } from '../../domain/batches';
import { alertsAfter, type Scope } from '../../domain/fixity/alerts';
import type { Finding } from '../../domain/fixity/finding';
import { raiseAlert } from './alerts';
import type { Database } from './database';
import { Prisma } from './generated/client';
import { jsonText, ROWS_AT_ONCE } from './json';

/** One that is already there, for the same file, is brought up to date. */
export async function saveFindings(db: Database, runId: string, findings: readonly Finding[]): Promise<void> {
  for (const slice of slicesOf(findings, ROWS_AT_ONCE)) {
    const rows = jsonText(slice.map((finding) => ({ ...finding, runId, lost: finding.lost ?? false })));
    await db.$executeRaw`
      INSERT INTO "FixityFinding"
      SELECT DISTINCT ON (store, "storePath") * FROM json_populate_recordset(NULL::"FixityFinding", ${rows}::json)
      ON CONFLICT ("runId", store, "storePath") DO UPDATE
      SET kind = excluded.kind, repaired = excluded.repaired, lost = excluded.lost, note = excluded.note`;
  }
}

/** Those of a whole campaign, or of one copy. */
export async function findingsOf(
  db: Database,
  runId: string,
  copy?: { store: string; packageId: string },
): Promise<Finding[]> {
  const ofCopy = copy ? Prisma.sql`AND "packageId" = ${copy.packageId}::uuid AND store = ${copy.store}` : Prisma.empty;
  const rows = await db.$queryRaw<{ finding: Finding }[]>`
    SELECT jsonb_strip_nulls(to_jsonb(found) - 'runId') AS finding FROM "FixityFinding" AS found
    WHERE "runId" = ${runId}::uuid ${ofCopy} ORDER BY store, "storePath"`;
  return rows.map(({ finding }) => finding);
}

export async function forgetUnrepaired(
  db: Database,
  runId: string,
  { store, packageId }: { store: string; packageId: string },
): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "FixityFinding"
    WHERE "runId" = ${runId}::uuid AND "packageId" = ${packageId}::uuid AND store = ${store} AND NOT repaired`;
}

/** Leaves open the alerts that these findings call for, and no others of that scope. */
export async function reviewAlertsOf(db: Database, scope: Scope, findings: readonly Finding[]): Promise<void> {
  const { raise, close } = alertsAfter(scope, findings);
  for (const concern of raise) await raiseAlert(db, concern);
  // One statement, since it is made for every copy and nearly always finds nothing.
  await db.$executeRaw`UPDATE "Alert" SET "openKey" = NULL, "closedAt" = now() WHERE "openKey" = ANY(${close}::text[])`;
}

/** No campaign reads a retired store, so none would find that their cause is gone. */
export async function closeAlertsOfRetiredStores(db: Database): Promise<void> {
  await db.$executeRaw`
    UPDATE "Alert" SET "openKey" = NULL, "closedAt" = now() FROM "Store" AS store
    WHERE store.state = 'retired' AND "openKey" LIKE 'fixity:%:' || store.id || ':%'`;
}
