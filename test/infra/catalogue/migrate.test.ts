import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { Outage, UsageError } from '../../../domain/failures';
import { applyMigrations } from '../../../infra/catalogue/migrate';
import { shippedFile } from '../../../infra/installation';
import { query } from '../../support/query';
import { freshDatabase } from '../../support/services';

async function migratedDatabase() {
  const url = await freshDatabase();
  await applyMigrations(url);
  return url;
}

describe('applyMigrations', () => {
  it('applies each migration once, however many commands start together', async () => {
    const url = await freshDatabase();
    await Promise.all([1, 2, 3, 4].map(() => applyMigrations(url)));

    const history = await query(url, 'SELECT migration_name, checksum FROM _prisma_migrations ORDER BY 1');
    const folder = shippedFile('prisma/migrations');
    expect(history.map((row) => row.migration_name)).toEqual(readdirSync(folder).filter((name) => /^\d/.test(name)));
    const file = `${folder}/${history[0].migration_name}/migration.sql`;
    expect(execFileSync('sha256sum', [file], { encoding: 'utf8' })).toContain(history[0].checksum);
  });

  it('only reads a database that is up to date', async () => {
    const readOnly = `${await migratedDatabase()}&options=-c%20default_transaction_read_only%3Don`;
    await expect(query(readOnly, 'CREATE TABLE probe ()')).rejects.toThrow('read-only');
    await expect(applyMigrations(readOnly)).resolves.toBeUndefined();
  });

  it.each([
    ['is newer than the program', "SET migration_name = '9999_future'", /is newer than Legajo.*9999_future/],
    ['had another text of a migration', "SET checksum = 'other'", /another text of the migration 0001/],
  ])('refuses a database that %s', async (_, change, message) => {
    const url = await migratedDatabase();
    await query(url, `UPDATE _prisma_migrations ${change} WHERE migration_name LIKE '0001%'`);
    const refusal = await applyMigrations(url).catch((error) => error);
    expect(refusal).toBeInstanceOf(UsageError);
    expect(refusal.message).toMatch(message);
  });

  it('leaves the database as it was when a migration fails', async () => {
    const url = await freshDatabase();
    await query(url, 'CREATE TABLE "Package" (theirs text)');
    await expect(applyMigrations(url)).rejects.toThrow(/could not be prepared.*"Package" already exists/);
    expect(await query(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([
      { tablename: 'Package' },
    ]);
  });

  it('names the database that turns it away, and not the password', async () => {
    const url = new URL(await freshDatabase());
    url.password = 'mistyped';
    const refusal = await applyMigrations(url.href).catch((error) => error);
    expect(refusal).toBeInstanceOf(Outage);
    expect(refusal.message).toContain(`at ${url.host} cannot be reached (password authentication failed`);
    expect(refusal.message).not.toContain('mistyped');
  });
});

// Checks, triggers and functions are left out: Prisma's schema cannot state them.
const SHAPE = `
  SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid))
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
  UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION SELECT concat_ws(' ', conname, pg_get_constraintdef(oid)) FROM pg_constraint WHERE contype = 'f'
  UNION SELECT concat_ws(' ', enumtypid::regtype, enumlabel) FROM pg_enum
  ORDER BY 1`;

it('has migrations that build what schema.prisma describes', async () => {
  const [migrated, described] = [await migratedDatabase(), await freshDatabase()];
  await query(migrated, 'DROP TABLE _prisma_migrations');
  const sql = execFileSync(process.execPath, [shippedFile('prisma/schema-sql.mjs')], {
    env: { DATABASE_URL: described },
    encoding: 'utf8',
  });
  await query(described, sql);

  const shape = await query(described, SHAPE);
  expect(shape.length).toBeGreaterThan(50);
  expect(await query(migrated, SHAPE)).toEqual(shape);
});
