import { AUTHORITY_PATTERN, planLost, planTurned } from '../../domain/migration/events';
import { type Problem, warning } from '../../domain/problem';
import { VERSION_EVENT } from '../../domain/revision/events';
import { recordEvents } from '../archive/events';
import type { Catalogue, Database } from '../catalogue/database';
import { listPlans } from './plans';

/** For when a store's registers, log and packages have been taken in. Names the plans that came back cancelled. */
export function recoverPlans(catalogue: Catalogue): Promise<Problem[]> {
  return catalogue.transaction(async (db) => {
    const plans = (await listPlans(db)).filter(({ approval }) => approval);
    if (plans.length === 0) return [];
    await recoverItems(db);

    const cancelled = new Map(
      plans.filter(({ status }) => status === 'cancelled').map((plan) => [planTurned(plan, 'cancelled').detail, plan]),
    );
    const where = { packageId: null, detail: { in: [...cancelled.keys()] } };
    for (const { detail } of await db.event.findMany({ where, select: { detail: true } })) cancelled.delete(detail);
    for (const plan of cancelled.values()) await recordEvents(db, { key: `${plan.id} lost` }, [planLost(plan)]);
    return [...cancelled.keys()].map((detail) =>
      warning('migration-lost', `${detail}, since it was not over. Draft and approve another for what is left.`),
    );
  });
}

/** Each version that a plan made names it, so the log tells which packages it has migrated. */
async function recoverItems(db: Database): Promise<void> {
  await db.$executeRaw`
    WITH made AS (
      SELECT DISTINCT ON (plan.id, event."packageId") event.id, plan.id AS "planId", event."packageId", event.note,
        plan."approvedBy" AS person, substring(event.detail FROM '[0-9]+')::int AS version
      FROM "Event" AS event
      JOIN "MigrationPlan" AS plan ON plan.id::text = substring(event.note FROM ${AUTHORITY_PATTERN}::text)
      JOIN "Package" AS package ON package.id = event."packageId"
      LEFT JOIN "MigrationItem" AS item ON (item."planId", item."packageId") = (plan.id, package.id)
      WHERE event.type = ${VERSION_EVENT} AND event.outcome = 'success' AND plan."approvedAt" IS NOT NULL
        AND item."revisionId" IS NULL
    ), tries AS (
      INSERT INTO "Revision" (id, "runId", "packageId", change, person, status, version)
      SELECT id, id, "packageId", jsonb_build_object('kind', 'events', 'reason', note), person, 'done', version FROM made
    )
    INSERT INTO "MigrationItem" ("planId", "packageId", files, bytes, "revisionId")
    SELECT "planId", "packageId", replaced.files, replaced.bytes, id FROM made, LATERAL (
      SELECT count(*) AS files, coalesce(sum(size), 0) AS bytes FROM "File"
      WHERE "packageId" = made."packageId" AND until = made.version - 1 AND "objectId" IS NOT NULL
    ) AS replaced
    ON CONFLICT ("planId", "packageId") DO UPDATE SET "revisionId" = EXCLUDED."revisionId"`;
}
