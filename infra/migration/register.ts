import { Prisma } from '../catalogue/generated/client';
import { jsonText } from '../catalogue/json';
import type { Register } from '../ledger/registers/register';

const KEPT = Prisma.raw('id, terms, author, "createdAt", "alertKey", "approvedBy", "approvedAt", reference');

/**
 * The plans that were authorised. The list of packages that an approval covers is too long to keep here, so a plan that
 * was not over comes back cancelled: a register can never set one running.
 */
export const migrations: Register = {
  file: 'migraciones.json',
  table: 'MigrationPlan',
  key: ['id'],
  excerpt: Prisma.sql`SELECT ${KEPT}, status FROM "MigrationPlan" WHERE "approvedAt" IS NOT NULL`,

  async takeIn(db, rows, { later }) {
    const given = Prisma.sql`json_populate_recordset(NULL::"MigrationPlan", ${jsonText(rows)}::json) AS given`;
    await db.$executeRaw`
      INSERT INTO "MigrationPlan" AS held (${KEPT}, status)
      SELECT ${KEPT}, CASE status WHEN 'done' THEN status ELSE 'cancelled' END FROM ${given}
      ON CONFLICT (id) DO UPDATE SET (status, "approvedBy", "approvedAt", reference) =
        (EXCLUDED.status, EXCLUDED."approvedBy", EXCLUDED."approvedAt", EXCLUDED.reference)
      WHERE held."approvedAt" IS NULL`;
    if (!later) return;
    await db.$executeRaw`
      UPDATE "MigrationPlan" AS held SET status = given.status, "dueAt" = NULL FROM ${given}
      WHERE held.id = given.id AND (given.status = 'cancelled' OR (given.status, held.status) = ('done', 'cancelled'))`;
  },
};
