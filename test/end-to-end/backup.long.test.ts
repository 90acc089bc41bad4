import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { delivery } from '../support/deliveries';
import { newArchive } from '../support/legajo';
import { query } from '../support/query';
import { until } from '../support/until';

/** The URL of a copy of a database, made once nobody is connected to it. */
async function backUp(databaseUrl: string) {
  const name = basename(new URL(databaseUrl).pathname);
  const server = process.env.LEGAJO_TEST_DATABASE_URL;
  await until(
    async () => (await query(server, 'SELECT FROM pg_stat_activity WHERE datname = $1', [name])).length === 0,
  );
  await query(server, `CREATE DATABASE ${name}_backup TEMPLATE ${name}`);
  return databaseUrl.replace(name, `${name}_backup`);
}

it('does not store a work again that a restored backup has as still to do', async () => {
  const archive = await newArchive();
  await archive.succeed('init');
  const ingest = archive.start('ingest', delivery('Atlas'));
  await until(async () => (await archive.sql('SELECT FROM "Run"')).length > 0);
  await ingest.kill();
  const backup = await backUp(archive.env.DATABASE_URL);
  const unfinished = `SELECT FROM "Run" WHERE kind = 'ingest' AND status = 'running'`;
  expect(await query(backup, unfinished)).toHaveLength(1);

  await archive.succeed('store', 'sync');
  const stored = await archive.succeed('packages', 'list');
  expect(stored.packages).toHaveLength(1);

  const restored = await newArchive({ env: { LEGAJO_HOME: archive.home, DATABASE_URL: backup } });
  const worker = await restored.standBy();
  await until(async () => (await query(backup, unfinished)).length === 0);
  await worker.stop();
  expect(readdirSync(archive.inStore('primary', 'general/general'))).toEqual([basename(stored.packages[0].path)]);
  expect(await restored.succeed('packages', 'list')).toEqual(stored);
  expect(await restored.json('audit', 'verify')).toMatchObject({ code: 0, intact: true, problems: [] });
}, 300_000);
