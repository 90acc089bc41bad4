// Times search, one package's history and `events --csv` in a catalogue of 100,000 packages and 5 million events.
// Usage: node bench/catalogue.mjs FOLDER. The folder becomes a home of about 4 GB, and is filled only the first time.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import pg from 'pg';
import { root } from '../scripts/steps.mjs';
import { addMadeUpPackages, QUERIES } from './search-data.mjs';

const built = (path) => createRequire(import.meta.url)(join(root, 'dist', path));
const { createHome, resolveHome } = built('infra/home/home');
const { search } = built('apps/services/search');
const { eventPages } = built('apps/services/events');

const PACKAGES = 100_000;
const EVENTS_EACH = 50;
const ROUNDS = 5;

const EVENTS = `
  INSERT INTO "Event" (id, type, "dateTime", outcome, detail, "agentIds", "packageId")
  SELECT gen_random_uuid(), 'fixity check', now(), 'success', 'Every file of the copy read and compared by SHA-256',
    ARRAY(SELECT id FROM "Agent"), id
  FROM "Package"`;

async function fill(client) {
  const count = async (table) => Number((await client.query(`SELECT count(*) FROM "${table}"`)).rows[0].count);
  if ((await count('Package')) === 0) await addMadeUpPackages(client, { packages: PACKAGES });
  // A round at a time, so that a package's events lie scattered over the table, as years of checks leave them.
  const rounds = Math.floor((await count('Event')) / PACKAGES);
  for (let round = rounds; round < EVENTS_EACH; round++) await client.query(EVENTS);
  if (rounds < EVENTS_EACH) await client.query('VACUUM ANALYZE');
}

async function timed(title, cases, ask) {
  const times = [];
  for (const each of cases) {
    const start = performance.now();
    await ask(each);
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  const at = (share) => Math.round(times[Math.ceil(times.length * share) - 1]);
  console.log(`${title}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, of ${times.length}`);
}

async function streamCsv(home, env) {
  const start = performance.now();
  const args = [join(root, 'dist/apps/cli/main.js'), '--home', home.root, 'events', '--csv'];
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const seconds = () => ((performance.now() - start) / 1000).toFixed(1);
  let [first, bytes, peak] = [undefined, 0, 0];
  for await (const chunk of child.stdout) {
    first ??= seconds();
    bytes += chunk.length;
    if (child.exitCode === null)
      peak = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1] ?? peak;
  }
  const memory = Math.round(peak / 1024);
  console.log(
    `events --csv: first byte after ${first} s, ${Math.round(bytes / 1e6)} MB in ${seconds()} s, peak ${memory} MiB`,
  );
}

if (process.argv.length !== 3) throw new Error('Name a folder for the benchmark’s home.');
// The benchmark must never fill the database of a real archive.
const env = { ...process.env, DATABASE_URL: '' };
const home = resolveHome(process.argv[2], env);
if (
  !createHome(home, { institution: 'Benchmark' }) &&
  built('infra/home/settings').loadSettings(home, env).institution !== 'Benchmark'
) {
  throw new Error(`${home.root} is the home of an archive. Name a new folder.`);
}
const settings = built('infra/home/settings').loadSettings(home, env);
const services = await built('infra/services/open-services').openServices(home, settings, { temporal: false });
const catalogue = built('infra/catalogue/database').connectCatalogue(services.databaseUrl);
const client = new pg.Client(services.databaseUrl);
try {
  const archive = await built('infra/archive/found').openArchive({ home, settings, catalogue }, 'benchmark');
  const context = { archive, person: 'benchmark' };
  await client.connect();
  await fill(client);
  // The first search builds the index, and the first round brings it into memory.
  for (const query of QUERIES) await search(context, { query, limit: 20 });

  await timed('search', Array(ROUNDS).fill(QUERIES).flat(), (query) => search(context, { query, limit: 20 }));
  const { rows } = await client.query('SELECT id FROM "Package" ORDER BY md5(id::text) LIMIT 200');
  await timed('history', rows, async ({ id }) => {
    for await (const { events } of eventPages(context, { package: id })) {
      if (events.length !== EVENTS_EACH) throw new Error(`${id} has ${events.length} events.`);
    }
  });
  await streamCsv(home, env);
} finally {
  await client.end();
  await catalogue.close();
  await services.close();
}
