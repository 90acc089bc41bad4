import type { Deposit, Reading } from '../../domain/deposits/deposit';
import { mediumOfWork } from '../../domain/deposits/readings';
import type { DepositWork } from '../../domain/deposits/work';
import { pathFromText } from '../../domain/naming/delivered-path';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { ENDS_INGEST } from '../reports/event-queries';
import { selectRows } from '../reports/select-rows';

type Row = Omit<DepositWork, 'medium'> & { readonly runId?: string; readonly depositor: number };

/** In the order of their arrival. An ingest can file a work under another depositor than the deposit's. */
export async function worksOf(db: Database, deposit: Deposit, depositors?: readonly number[]): Promise<DepositWork[]> {
  const readingsOfRuns = new Map<string | undefined, Reading[]>();
  for (const reading of deposit.readings)
    readingsOfRuns.set(reading.runId, [...(readingsOfRuns.get(reading.runId) ?? []), reading]);
  const runIds = [...new Set(deposit.readings.map(({ runId }) => runId))];

  const traced = [...(await loggedWorks(db, runIds)), ...(await deliveredWorks(db, runIds))];
  return [...(await untracedPackages(db, deposit, traced)), ...traced]
    .filter(({ depositor }) => depositors?.includes(depositor) ?? true)
    .map(({ runId, name, source, status, packageId, title, files, bytes, reason }) => {
      const medium = mediumOfWork(readingsOfRuns.get(runId) ?? [], { name, source });
      return { name, source, medium, status, packageId, title, files, bytes, reason };
    });
}

function deliveredWorks(db: Database, runIds: readonly string[]): Promise<Row[]> {
  return selectRows<Row>(
    db,
    Prisma.sql`
      SELECT work."runId", (run.request->>'depositor')::int AS depositor, work.name, work.source, work.status,
        package.id AS "packageId", package.title,
        CASE WHEN work.status = 'stored' THEN package."fileCount" ELSE 0 END AS files,
        CASE WHEN work.status = 'stored' THEN package.bytes ELSE 0 END AS bytes,
        CASE WHEN work.status IN ('held', 'rejected') THEN (
          SELECT CASE WHEN strpos(problem->>'message', problem->>'path') = 0 THEN (problem->>'path') || ': ' ELSE '' END
            || (problem->>'message')
            || CASE WHEN count(*) OVER () > 1 THEN format(' And %s more.', count(*) OVER () - 1) ELSE '' END
          FROM "DeliveryStep" AS step, jsonb_array_elements(step.problems) AS problem
          WHERE step."deliveryId" = work.id AND problem->>'severity' = 'error' ORDER BY step."startedAt" LIMIT 1
        ) END AS reason
      FROM "Delivery" AS work
      JOIN "Run" AS run ON run.id = work."runId"
      LEFT JOIN "Delivery" AS joined ON joined.id = work."joinedId"
      LEFT JOIN "Package" AS package ON package.id = CASE work.status
        WHEN 'stored' THEN work."packageId" WHEN 'duplicate' THEN coalesce(work."duplicateOf", joined."packageId") END
      WHERE run.id = ANY(${runIds}::uuid[]) ORDER BY run."startedAt", run.id, work.position`,
  );
}

/** A rebuild brings back no runs. How each of their works ended is in the log. */
async function loggedWorks(db: Database, runIds: readonly string[]): Promise<Row[]> {
  const known = await db.run.findMany({ where: { id: { in: [...runIds] } }, select: { id: true } });
  const gone = runIds.filter((runId) => !known.some(({ id }) => id === runId));
  if (gone.length === 0) return [];
  const rows = await selectRows<Row>(
    db,
    Prisma.sql`
      SELECT "runId", ('x' || left("packageId"::text, 3))::bit(12)::int AS depositor, ending[1] AS name,
        CASE WHEN package.id IS NULL THEN ending[2] ELSE 'stored' END AS status, package.id AS "packageId", title,
        coalesce("fileCount", 0) AS files, coalesce(bytes, 0) AS bytes, split_part(note, E'\n', 1) AS reason
      FROM (
        SELECT DISTINCT ON ("packageId") *, regexp_match(detail, '^Delivery (.*) (stored|held|rejected)$') AS ending
        FROM "Event" WHERE ${ENDS_INGEST} AND "runId" = ANY(${gone}::uuid[]) ORDER BY "packageId", position DESC
      ) AS last
      LEFT JOIN "Package" AS package ON package.id = last."packageId"
      WHERE ending IS NOT NULL ORDER BY last."packageId"`,
  );
  return rows.map((row) => ({ ...row, name: pathFromText(row.name) }));
}

/** Those that name the deposit themselves, though neither a run nor the log leads to them. */
function untracedPackages(db: Database, { number }: Deposit, traced: readonly Row[]): Promise<Row[]> {
  const ids = traced.flatMap(({ status, packageId }) => (status === 'stored' ? (packageId ?? []) : []));
  return selectRows<Row>(
    db,
    Prisma.sql`
      SELECT "depositorId" AS depositor, "deliveredName" AS name, 'stored' AS status, id AS "packageId", title,
        "fileCount" AS files, bytes
      FROM "Package" WHERE deposit = ${String(number)} AND id NOT IN (SELECT unnest(${ids}::uuid[])) ORDER BY id`,
  );
}
