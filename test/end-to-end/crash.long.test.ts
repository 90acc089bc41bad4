import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { STEPS } from '../../domain/ingest/standing';
import { resolveHome } from '../../infra/home/home';
import { defaultSettings } from '../../infra/home/settings';
import { openServices } from '../../infra/services/open-services';
import { kill, stillRunning, treeOf as processesOf } from '../infra/services/commands';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { bagitComplaints } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { png } from '../support/media';
import { query } from '../support/query';
import { until } from '../support/until';

// Each work is named after a step, and hangs there with the step done but not yet recorded, which is the worst moment
// to die. The table of traps is unlogged, so the crash itself empties it.
const TRAPS = `
  CREATE UNLOGGED TABLE trap (name text);
  CREATE FUNCTION hang_in_step() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    PERFORM pg_sleep(600) FROM trap, "Delivery" AS work
      WHERE work.id = NEW."deliveryId" AND work.name LIKE '% ' || NEW.name AND trap.name = NEW.name;
    RETURN NEW;
  END $$;
  CREATE TRIGGER hang BEFORE UPDATE OF "endedAt" ON "DeliveryStep" FOR EACH ROW EXECUTE FUNCTION hang_in_step();
  CREATE FUNCTION hang_in_closing() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    PERFORM pg_sleep(600) FROM trap WHERE name = 'closing';
    RETURN NEW;
  END $$;
  CREATE TRIGGER hang BEFORE UPDATE OF status ON "Run" FOR EACH ROW EXECUTE FUNCTION hang_in_closing()`;

const NAMES = [...STEPS, 'undisturbed'].map((name, at) => `${at} ${name}`);
const deposit = scratchFolder();
let archive: TestArchive;
let databaseUrl: string;
let answer;
let leftBehind;

async function inDatabase<Result>(use: () => Promise<Result>) {
  const services = await openServices(resolveHome(archive.home, {}), defaultSettings({}), { temporal: false });
  databaseUrl = services.databaseUrl;
  return use().finally(() => services.close());
}

async function killIngestIn(traps: readonly string[]) {
  await inDatabase(() => query(databaseUrl, 'INSERT INTO trap SELECT unnest($1::text[])', [traps]));
  const ingest = archive.start('ingest', '--each', deposit);
  const hanging = () => {
    const url = new URL(databaseUrl);
    url.port = JSON.parse(readFileSync(join(archive.home, 'services/postgres/server.json'), 'utf8')).port;
    return query(url.href, `SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`);
  };
  await until(
    async () =>
      (
        await Promise.resolve()
          .then(hanging)
          .catch(() => [])
      ).length >= traps.length,
    { seconds: 200, everyMs: 500 },
  );
  const processes = processesOf(ingest.child.pid);
  expect(processes.map(({ args }) => args).join('\n')).toMatch(/^(?=.*postgres)(?=.*temporal)/s);
  kill(processes);
  await ingest.ended;
}

beforeAll(async () => {
  const early = STEPS.slice(0, -2);
  archive = await newArchive({ embedded: true, settings: { concurrency: early.length } });
  for (const [at, name] of NAMES.entries())
    delivery(name, { 'a.txt': name, 'b.png': await png({ seed: at }) }, deposit);
  await inDatabase(() => query(databaseUrl, TRAPS));

  // The works are taken in the order of their names, so the early ones fill every place until the first crash.
  await killIngestIn(early);
  await killIngestIn(STEPS.slice(-2));
  await killIngestIn(['closing']);

  const last = archive.start('ingest', '--each', deposit, '--json');
  await until(() => last.output.stderr.includes('Run '));
  const processes = processesOf(last.child.pid);
  const { code, stdout } = await last.ended;
  answer = { code, ...JSON.parse(stdout) };
  leftBehind = stillRunning(processes);
}, 600_000);

describe('SIGKILL of the command, PostgreSQL and Temporal in every step, then the same command again', () => {
  it('ends well, and leaves no process and nothing staged', () => {
    expect(answer.code).toBe(0);
    expect(leftBehind).toEqual([]);
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  });

  it.each(['primary', 'replica'] as const)('leaves exactly one whole package of each work in %s', async (store) => {
    const paths = answer.packages.map(({ path }) => path);
    expect(paths).toHaveLength(NAMES.length);
    expect(readdirSync(archive.inStore(store, 'general/general')).map((name) => `general/general/${name}`)).toEqual(
      paths.toSorted(),
    );
    expect(await bagitComplaints(...[...paths, 'CHECK'].map((path) => archive.inStore(store, path)))).toEqual([]);
    const incoming = archive.inStore(store, '.incoming');
    expect(existsSync(incoming) ? readdirSync(incoming) : []).toEqual([]);
  });

  it('logs each event once, uses each number once, and finishes every run', async () => {
    const [histories, depositors, runs] = await inDatabase(() =>
      Promise.all([
        query(
          databaseUrl,
          `SELECT title, array_agg(type || ' ' || outcome ORDER BY type, outcome) AS events
          FROM "Event" LEFT JOIN "Package" ON "Package".id = "packageId" WHERE "packageId" IS NOT NULL GROUP BY title ORDER BY title`,
        ),
        query(databaseUrl, 'SELECT "lastPackage" FROM "Depositor"'),
        query(databaseUrl, 'SELECT status FROM "Run"'),
      ]),
    );
    const { events } = histories.find(({ title }) => title === NAMES.at(-1));
    expect(events).toContain('normalization success');
    expect(histories).toEqual(NAMES.map((title) => ({ title, events })));
    expect(depositors).toEqual([{ lastPackage: NAMES.length }]);
    expect(runs).toEqual(Array(4).fill({ status: 'done' }));
  });
});
