import { activityReport } from '../../domain/reports/activity';
import type { Document } from '../../domain/reports/document';
import { type Growth, type Holdings, together } from '../../domain/reports/growth';
import { VERSION_EVENT } from '../../domain/revision/events';
import type { Archive } from '../archive/archive';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { ENDS_INGEST, IS_INCIDENT, listAlerts, listEvents, tallyEvents } from './event-queries';
import { mastheadOf, namesOfDepositors } from './masthead';
import { fromStartOf, inScope, type Scope, type Span, upToEndOf } from './scope';
import { inOneSnapshot, selectRows } from './select-rows';

/** Technology-watch notes belong to the archive, and may speak of anybody's holdings. */
export function drawUpActivity(
  archive: Archive,
  span: Span,
  { withNotes = true, ...scope }: Scope & { readonly withNotes?: boolean } = {},
): Promise<Document> {
  const events = Prisma.sql`${fromStartOf(span)} AND ${upToEndOf(span)} AND ${inScope(scope, '"packageId"')}`;
  const notes = Prisma.sql`
    ${withNotes} AND cause = 'technology-watch' AND "raisedAt" >= ${span.since ?? new Date(0)} AND "raisedAt" < ${span.until}`;
  return inOneSnapshot(archive.catalogue, async (db) =>
    activityReport(mastheadOf(archive), {
      period: span,
      whose: await namesOfDepositors(db, scope.depositors),
      tallies: await tallyEvents(db, events),
      growth: await growthOf(db, span, scope),
      setbacks: await listEvents(db, Prisma.sql`${events} AND ${ENDS_INGEST} AND outcome = 'failure'`),
      incidents: await listEvents(db, Prisma.sql`${events} AND ${IS_INCIDENT}`),
      versions: await listEvents(db, Prisma.sql`${events} AND type = ${VERSION_EVENT}`),
      notes: await listAlerts(db, notes),
    }),
  );
}

/** Counted back from what is held now, so that nothing before the span has to be read. */
async function growthOf(db: Database, span: Span, scope: Scope): Promise<Growth> {
  const sinceStart = await selectRows<Holdings & { day?: string }>(
    db,
    Prisma.sql`
      SELECT CASE WHEN ${upToEndOf(span)} THEN to_char("dateTime" AT TIME ZONE 'UTC', 'YYYY-MM-DD') END AS day,
        count(*) AS packages, sum(bytes) AS bytes
      FROM "Event" JOIN "Package" ON "Package".id = "packageId"
      WHERE ${ENDS_INGEST} AND outcome = 'success' AND ${fromStartOf(span)} AND ${inScope(scope, '"packageId"')}
      GROUP BY 1 ORDER BY 1`,
  );
  const now = together(
    await selectRows<Holdings>(
      db,
      Prisma.sql`SELECT count(*) AS packages, coalesce(sum(bytes), 0) AS bytes FROM "Package" WHERE ${inScope(scope, 'id')}`,
    ),
  );
  const added = together(sinceStart);
  return {
    before: { packages: now.packages - added.packages, bytes: now.bytes - added.bytes },
    days: sinceStart.flatMap(({ day, ...holdings }) => (day === undefined ? [] : { day, ...holdings })),
  };
}
