import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { root } from './steps.mjs';

/** The SQL that makes this small database again in an empty one. The embedded PostgreSQL comes without pg_dump. */
export async function dumpDatabase(url) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  const column = async (text) => (await client.query({ text, rowMode: 'array' })).rows.flat();

  async function insertsInto(table) {
    const rows = await column(`SELECT quote_literal(t::text) FROM ${table} AS t`);
    return rows.map((row) => `INSERT INTO ${table} SELECT (${row}::${table}).*;`);
  }

  try {
    const migrations = await column('SELECT migration_name FROM _prisma_migrations ORDER BY 1');
    const historyColumns = await column(`
      SELECT concat_ws(' ', attname, format_type(atttypid, atttypmod), 'DEFAULT ' || pg_get_expr(adbin, adrelid))
      FROM pg_attribute LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
      WHERE attrelid = '_prisma_migrations'::regclass AND attnum > 0 ORDER BY attnum`);
    const statements = [
      ...migrations.map((name) => readFileSync(join(root, 'prisma/migrations', name, 'migration.sql'), 'utf8')),
      `CREATE TABLE _prisma_migrations (${historyColumns.join(', ')});`,
      // No trigger fires, so the rows go in as they are and in any order.
      'SET session_replication_role = replica;',
    ];
    for (const table of await column(`SELECT quote_ident(tablename) FROM pg_tables WHERE schemaname = 'public'`)) {
      statements.push(`DELETE FROM ${table};`, ...(await insertsInto(table)));
    }
    const counters = await column(`
      SELECT format('SELECT setval(%L, %s);', quote_ident(sequencename), last_value)
      FROM pg_sequences WHERE last_value IS NOT NULL`);
    return [...statements, ...counters].join('\n');
  } finally {
    await client.end();
  }
}
