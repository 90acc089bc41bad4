import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { Client } from 'pg';
import { codeOf, Failure, messageOf, Outage, UsageError } from '../../domain/failures';
import { shippedFile, VERSION } from '../installation';

interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

/** The lock and the table are those of `prisma migrate`, so either can take over from the other. */
const PRISMA_LOCK = 72707369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;
const UNDEFINED_TABLE = '42P01';

/** Brings the database up to this release, wholly or not at all. One that is up to date is only read. */
export async function applyMigrations(url: string): Promise<void> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: 15_000 });
  // A broken connection also fails the query that is waiting on it.
  client.on('error', () => undefined);
  const database = `The database "${client.database ?? ''}" at ${client.host}:${client.port}`;
  try {
    await client.connect();
  } catch (error) {
    await client.end();
    throw new Outage(
      'database-unreachable',
      `${database} cannot be reached (${messageOf(error)}). ` +
        'Check that PostgreSQL is running, and check DATABASE_URL, or database.url in legajo.yaml.',
    );
  }

  try {
    if ((await pendingMigrations(client, database)).length === 0) return;
    await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${PRISMA_LOCK})`);
    await client.query(CREATE_HISTORY);
    for (const migration of await pendingMigrations(client, database)) await apply(client, migration);
    await client.query('COMMIT');
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Outage(
      'migration-failed',
      `${database} could not be prepared (${messageOf(error)}), and is as it was. ` +
        'Legajo needs a database of its own, in which its user may create tables.',
      { cause: error },
    );
  } finally {
    await client.end();
  }
}

async function apply(client: Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), checksum, name],
  );
}

async function pendingMigrations(client: Client, database: string): Promise<Migration[]> {
  const pending = new Map(shippedMigrations().map((migration) => [migration.name, migration]));
  for (const { name, checksum } of await appliedMigrations(client)) {
    const shipped = pending.get(name);
    if (!shipped) {
      throw new UsageError(
        'database-too-new',
        `${database} is newer than Legajo ${VERSION}, which does not know its migration ${name}. Upgrade Legajo.`,
      );
    }
    if (shipped.checksum !== checksum) {
      throw new UsageError(
        'migration-changed',
        `${database} was made with another text of the migration ${name} than this copy of Legajo has. ` +
          'Use the release that made it.',
      );
    }
    pending.delete(name);
  }
  return [...pending.values()];
}

async function appliedMigrations(client: Client): Promise<Omit<Migration, 'sql'>[]> {
  try {
    const { rows } = await client.query<Omit<Migration, 'sql'>>(
      'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    );
    return rows;
  } catch (error) {
    if (codeOf(error) === UNDEFINED_TABLE) return [];
    throw error;
  }
}

function shippedMigrations(): Migration[] {
  const folders = readdirSync(shippedFile('prisma', 'migrations'), { withFileTypes: true });
  const names = folders.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return names.sort().map((name) => {
    const sql = readFileSync(shippedFile('prisma', 'migrations', name, 'migration.sql'), 'utf8');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}
