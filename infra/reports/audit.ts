import { UNKNOWN_FORMAT } from '../../domain/premis/format-xml';
import { auditReport } from '../../domain/reports/audit';
import type { AuditFacts, Examinations, Seal, Spread, StoreStanding } from '../../domain/reports/audit-facts';
import type { Document } from '../../domain/reports/document';
import { DAY_MS } from '../../domain/schedules/quantities';
import type { Archive } from '../archive/archive';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { fixityPeriodMs } from '../catalogue/schedules';
import { newestSegment } from '../catalogue/segments';
import { IS_INCIDENT, listAlerts, listEvents, tallyEvents } from './event-queries';
import { mastheadOf, namesOfDepositors } from './masthead';
import { inScope, type Scope } from './scope';
import { inOneSnapshot, instant, selectRows } from './select-rows';

export interface AuditSubject extends Pick<AuditFacts, 'package'>, Pick<Scope, 'depositors'>, Pick<Seal, 'verdict'> {}

export function drawUpAudit(archive: Archive, subject: AuditSubject = {}): Promise<Document> {
  const { package: one, depositors, verdict } = subject;
  const scope = { depositors, packageId: one?.id };
  const own = inScope(scope, '"packageId"');
  return inOneSnapshot(archive.catalogue, async (db) => {
    const periodMs = await fixityPeriodMs(db);
    const stores = await standingOfStores(db, scope, new Date(Date.now() - periodMs));
    return auditReport(mastheadOf(archive), {
      package: one,
      whose: await namesOfDepositors(db, depositors),
      periodDays: Math.round((periodMs / DAY_MS) * 100) / 100,
      stores,
      spreads: await spreadsOf(db, scope, stores),
      ages: await agesOfChecks(db, scope),
      examinations: await examinationsOf(db, scope),
      tallies: await tallyEvents(db, own),
      history: await listEvents(
        db,
        Prisma.sql`${own} AND (${one ? Prisma.sql`"objectId" IS NULL OR store IS NOT NULL` : IS_INCIDENT})`,
      ),
      alerts: await listAlerts(db, Prisma.sql`${own} AND "closedAt" IS NULL`),
      seal: { newest: await newestSegment(db), unsealed: await countUnsealed(db, scope), verdict },
    });
  });
}

function standingOfStores(db: Database, scope: Scope, dueBefore: Date): Promise<StoreStanding[]> {
  return selectRows(
    db,
    Prisma.sql`
      SELECT name, site, medium, state, coalesce(books.segment, 0) AS segment, count(package.id) AS copies,
        count(*) FILTER (WHERE copy.version < package.version OR copy."changingTo" IS NOT NULL) AS behind,
        count(*) FILTER (WHERE copy.damaged) AS damaged, count(*) FILTER (WHERE copy."verifiedAt" < ${dueBefore}) AS overdue,
        ${instant('min(copy."verifiedAt")')} AS "oldestCheck", ${instant('max(copy."verifiedAt")')} AS "newestCheck"
      FROM "Store" AS store
      LEFT JOIN "StoreBooks" AS books ON books."storeId" = store.id
      LEFT JOIN "Copy" AS copy ON copy."storeId" = store.id AND ${inScope(scope, 'copy."packageId"')}
      LEFT JOIN "Package" AS package ON package.id = copy."packageId"
      WHERE state <> 'retired' GROUP BY store.id, books.segment ORDER BY name`,
  );
}

async function spreadsOf(db: Database, scope: Scope, stores: readonly StoreStanding[]): Promise<Spread[]> {
  const rows = await selectRows<Omit<Spread, 'stores'> & { names: (string | null)[] }>(
    db,
    Prisma.sql`
      SELECT profile, names, count(*) AS packages, sum(bytes) AS bytes FROM (
        SELECT profile, bytes, array_agg(store.name ORDER BY store.name) AS names FROM "Package" AS package
        LEFT JOIN "Copy" AS copy ON copy."packageId" = package.id
          AND copy.version >= package.version AND copy."changingTo" IS NULL AND NOT copy.damaged
        LEFT JOIN "Store" AS store ON store.id = copy."storeId"
        WHERE ${inScope(scope, 'package.id')} GROUP BY package.id
      ) AS spread GROUP BY 1, 2 ORDER BY 1, cardinality(names) DESC, 2`,
  );
  return rows.map(({ names, ...row }) => ({ ...row, stores: stores.filter(({ name }) => names.includes(name)) }));
}

function agesOfChecks(db: Database, scope: Scope): Promise<AuditFacts['ages']> {
  return selectRows(
    db,
    Prisma.sql`
      SELECT greatest(extract(day FROM now() - "verifiedAt"), 0)::int AS days, count(*) AS copies
      FROM "Copy" JOIN "Store" ON id = "storeId" WHERE state <> 'retired' AND ${inScope(scope, '"packageId"')} GROUP BY 1`,
  );
}

async function examinationsOf(db: Database, scope: Scope): Promise<Examinations> {
  const own = inScope(scope, '"packageId"');
  const [row] = await selectRows<Examinations>(
    db,
    Prisma.sql`
      SELECT count(*) AS files, count(*) FILTER (WHERE coalesce(puid, ${UNKNOWN_FORMAT}) = ${UNKNOWN_FORMAT}) AS unidentified,
        count(*) FILTER (WHERE scanned IS NOT TRUE) AS unscanned, count(*) FILTER (WHERE validated IS NOT TRUE) AS unvalidated
      FROM (SELECT "objectId", puid FROM "File" WHERE until IS NULL AND "objectId" IS NOT NULL AND ${own}) AS file
      LEFT JOIN (
        SELECT "objectId", bool_or(outcome <> 'not performed') FILTER (WHERE type = 'virus check') AS scanned,
          bool_or(outcome <> 'not performed') FILTER (WHERE type = 'validation') AS validated
        FROM "Event" WHERE type IN ('virus check', 'validation') AND ${own} GROUP BY 1
      ) AS examined USING ("objectId")`,
  );
  if (!row) throw new Error('A count gave no row.');
  return row;
}

async function countUnsealed(db: Database, scope: Scope): Promise<number> {
  const [row] = await selectRows<{ count: number }>(
    db,
    Prisma.sql`SELECT count(*) AS count FROM "UnsealedEvent" JOIN "Event" ON id = "eventId" WHERE ${inScope(scope, '"packageId"')}`,
  );
  return row?.count ?? 0;
}
