// Times search, one package's history and `events --csv` in a catalogue of 100,000 packages and 5 million events.
// Usage: node bench/catalogue.mjs FOLDER [search] [history] [csv]. With no part named, all three run.
// The folder becomes a home of about 4 GB, and is filled only the first time. `search` alone needs no events.
import { performance } from 'node:perf_hooks';
import pg from 'pg';
import { built, peakMiB, startLegajo, withBenchmarkHome } from './home.mjs';
import { addMadeUpPackages, QUERIES } from './search-data.mjs';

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

async function fill(client, { withEvents }) {
  const count = async (table) => Number((await client.query(`SELECT count(*) FROM "${table}"`)).rows[0].count);
  if ((await count('Package')) === 0) await addMadeUpPackages(client, { packages: PACKAGES });
  if (!withEvents) return;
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

async function timeSearch(context) {
  // The first search builds the index, and the first round brings it into memory.
  for (const query of QUERIES) await search(context, { query, limit: 20 });
  await timed('search', Array(ROUNDS).fill(QUERIES).flat(), (query) => search(context, { query, limit: 20 }));
}

async function timeHistory(context, client) {
  const { rows } = await client.query('SELECT id FROM "Package" ORDER BY md5(id::text) LIMIT 200');
  await timed('history', rows, async ({ id }) => {
    for await (const { events } of eventPages(context, { package: id })) {
      if (events.length !== EVENTS_EACH) throw new Error(`${id} has ${events.length} events.`);
    }
  });
}

async function streamCsv({ archive }) {
  const start = performance.now();
  const child = startLegajo(archive.home, 'events', '--csv');
  const seconds = () => ((performance.now() - start) / 1000).toFixed(1);
  let [first, bytes, peak] = [undefined, 0, 0];
  for await (const chunk of child.stdout) {
    first ??= seconds();
    bytes += chunk.length;
    peak = peakMiB(child) ?? peak;
  }
  console.log(
    `events --csv: first byte after ${first} s, ${Math.round(bytes / 1e6)} MB in ${seconds()} s, peak ${peak} MiB`,
  );
}

const PARTS = { search: timeSearch, history: timeHistory, csv: streamCsv };

const [folder, ...named] = process.argv.slice(2);
const parts = named.length > 0 ? named : Object.keys(PARTS);
const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`"${unknown}" is no part of this benchmark. Name ${Object.keys(PARTS).join(', ')}.`);

await withBenchmarkHome(folder, async (context, databaseUrl) => {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  try {
    await fill(client, { withEvents: parts.some((part) => part !== 'search') });
    for (const part of parts) await PARTS[part](context, client);
  } finally {
    await client.end();
  }
});
