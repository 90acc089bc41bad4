import { Client } from 'pg';

/** The rows of one statement, on a connection of its own. */
export async function query(url: string, sql: string, values?: unknown[]) {
  const client = new Client({ connectionString: url });
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}
