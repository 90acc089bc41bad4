import { Client, escapeIdentifier } from 'pg';

const SORTED_BY_ANOTHER_ICU = `
  SELECT datname AS name, datname = current_database() AS own FROM pg_database
  WHERE datname IN (current_database(), 'template1') AND datcollversion <> pg_database_collation_actual_version(oid)`;

/**
 * Each build of PostgreSQL has its own ICU, and each ICU its own order of text. An index that was sorted by another
 * misses rows and lets duplicates in, and PostgreSQL only warns. The version is noted last, so this may be cut short.
 */
export async function reindexIfOrderChanged(url: string, onProgress?: (message: string) => void): Promise<void> {
  const client = new Client({ connectionString: url });
  // A broken connection also fails the query that is waiting on it.
  client.on('error', () => undefined);
  try {
    await client.connect();
    const { rows } = await client.query<{ name: string; own: boolean }>(SORTED_BY_ANOTHER_ICU);
    for (const { name, own } of rows) {
      if (own) {
        onProgress?.("This PostgreSQL sorts text with another version of ICU. Rebuilding the database's indexes.");
        await client.query(`REINDEX DATABASE ${escapeIdentifier(name)}`);
      }
      await client.query(`ALTER DATABASE ${escapeIdentifier(name)} REFRESH COLLATION VERSION`);
    }
  } finally {
    await client.end();
  }
}
