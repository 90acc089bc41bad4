import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { Client } from 'pg';
import { connectCatalogue } from '../../infra/catalogue/database';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { png } from '../support/media';
import { freshBucket } from '../support/s3-server';
import { downloadBucket } from '../support/s3-download';
import { until } from '../support/until';

// A work that is named after a step waits there, with the step done and not yet recorded, while the test holds the lock
// of that name. "half-stored" waits when one store has it on record and the other does not.
const GATES = `
  CREATE FUNCTION wait_in_step() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext(name)) FROM "Delivery"
      WHERE id = NEW."deliveryId" AND name LIKE '%-' || NEW.name;
    RETURN NEW;
  END $$;
  CREATE TRIGGER gate BEFORE UPDATE OF "endedAt" ON "DeliveryStep" FOR EACH ROW EXECUTE FUNCTION wait_in_step();
  CREATE FUNCTION wait_between_stores() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext(NEW.name)) WHERE NEW.name LIKE '%-half-stored' AND cardinality(NEW."storedIn") = 2;
    RETURN NEW;
  END $$;
  CREATE TRIGGER gate BEFORE UPDATE OF "storedIn" ON "Delivery" FOR EACH ROW EXECUTE FUNCTION wait_between_stores()`;

const STRANDED = ['1-stage', '2-normalize', '3-half-stored', '4-register'];
const LET_THROUGH = '5-claim';
const NAMES = ['0-undisturbed', ...STRANDED, LET_THROUGH, '6-either', '7-either'];

const deposit = scratchFolder();
const buckets: Record<string, Awaited<ReturnType<typeof freshBucket>>> = {};
let [desk, doomed, survivor]: TestArchive[] = [];
let standing: Awaited<ReturnType<TestArchive['standBy']>>;
let heldByTheDead: string[];
let answer;

const stagedBy = ({ home }: TestArchive) =>
  existsSync(join(home, 'staging')) ? readdirSync(join(home, 'staging')) : [];

const AT_GATES = `pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()`;

const untilThereAre = (count: number, rows: string) =>
  until(async () => (await desk.sql(`SELECT FROM ${rows}`)).length === count, { seconds: 300, everyMs: 300 });

async function closeGates(names: string[]) {
  const gate = new Client({ connectionString: desk.env.DATABASE_URL });
  await gate.connect();
  await gate.query('SELECT pg_advisory_lock(hashtext(name)) FROM unnest($1::text[]) AS name', [names]);
  return gate;
}

function anotherMachine() {
  const { DATABASE_URL, AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY } = desk.env;
  const env = { DATABASE_URL, AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY };
  return newArchive({ settings: { concurrency: STRANDED.length + 1 }, env });
}

async function uploadDeposit() {
  const { client, bucket, endpoint } = await freshBucket();
  for (const [seed, name] of NAMES.entries()) delivery(name, { 'a.txt': name, 'b.png': await png({ seed }) }, deposit);
  for (const entry of readdirSync(deposit, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) await client.putObject(bucket, `box/${relative(deposit, path)}`, readFileSync(path));
  }
  return `s3://${bucket}/box?endpoint=${endpoint}`;
}

beforeAll(async () => {
  desk = await newArchive();
  for (const name of ['north', 'south']) buckets[name] = await desk.addS3Store(name);
  [doomed, survivor] = [await anotherMachine(), await anotherMachine()];
  const first = await doomed.standBy();
  for (const name of ['primary', 'replica']) await desk.succeed('store', 'retire', name, '--to', 'north');

  await desk.sql(GATES);
  const gate = await closeGates([...STRANDED, LET_THROUGH]);
  const ingest = desk.start('ingest', '--each', await uploadDeposit(), '--json');
  await untilThereAre(STRANDED.length + 1, AT_GATES);

  standing = await survivor.standBy();
  await gate.query('SELECT pg_advisory_unlock(hashtext($1))', [LET_THROUGH]);
  await untilThereAre(NAMES.length - STRANDED.length, '"Package"');

  await first.kill();
  const staged = await desk.sql('SELECT name FROM "Delivery" WHERE id::text = ANY($1)', [stagedBy(doomed)]);
  heldByTheDead = staged.map(({ name }) => name);
  rmSync(doomed.home, { recursive: true });
  await gate.end();
  const { code, stdout } = await ingest.ended;
  answer = { code, ...JSON.parse(stdout) };
}, 900_000);

describe('two workers that share no folder, one of which is killed for good', () => {
  it('stores every work, those that the dead worker had staged too', () => {
    expect(heldByTheDead).toEqual(expect.arrayContaining(STRANDED));
    expect(answer).toMatchObject({ code: 0, packages: NAMES.map(() => ({ status: 'stored' })) });
    expect([stagedBy(survivor), stagedBy(desk)]).toEqual([[], []]);
  });

  it('leaves one valid package of each work in each store, the same in both', async () => {
    const paths = answer.packages.map(({ path }) => path);
    const shelves = [];
    for (const bucket of Object.values(buckets)) {
      const store = await downloadBucket(bucket, scratchFolder());
      const shelf = join(store, 'general/general');
      expect(readdirSync(shelf)).toEqual(paths.map((path) => basename(path)).sort());
      expect(await bagitComplaints(...[...paths, 'CHECK'].map((path) => join(store, path)))).toEqual([]);
      shelves.push(treeOf(shelf, { times: false }));
    }
    expect(shelves[0]).toEqual(shelves[1]);
  });

  it('logs for each work what it logs for an undisturbed one, and uses each number once', async () => {
    const histories = await desk.sql(`
      SELECT title, array_agg(concat_ws(' ', type, outcome, store) ORDER BY type, outcome, store) AS events
      FROM "Event" LEFT JOIN "Package" ON "Package".id = "packageId" WHERE "packageId" IS NOT NULL GROUP BY title ORDER BY title`);
    const { events } = histories[0];
    expect(events).toEqual(expect.arrayContaining(['normalization success', 'replication success south']));
    expect(histories).toEqual(NAMES.map((title) => ({ title, events })));
    expect(await desk.sql('SELECT "lastPackage" FROM "Depositor"')).toEqual([{ lastPackage: NAMES.length }]);
  });

  it('logs no event about a file that the package does not have', async () => {
    const dangling = await desk.sql(`
      SELECT title, type, object FROM "Event" JOIN "Package" ON "Package".id = "packageId", unnest(ARRAY["objectId", "resultId"]) AS object
      WHERE object IS NOT NULL AND NOT EXISTS (SELECT FROM "File" WHERE "File"."objectId" = object)`);
    expect(dangling).toEqual([]);
  });

  it('passes a fixity campaign and the audit, and restores what was delivered', async () => {
    expect(await desk.json('fixity', 'run')).toMatchObject({
      code: 0,
      checked: { copies: 2 * NAMES.length },
      findings: [],
    });
    expect(await desk.json('audit', 'verify')).toMatchObject({ code: 0, intact: true, problems: [] });
    const restored = scratchFolder();
    for (const { id } of answer.packages) await desk.succeed('restore', id, '--to', restored);
    expect(treeOf(restored, { times: false })).toEqual(treeOf(deposit, { times: false }));
  });
});

describe('a worker that comes back after another has taken its work', () => {
  let other: TestArchive;

  beforeAll(async () => {
    other = await anotherMachine();
    const gate = await closeGates(['8-register']);
    await desk.succeed('ingest', delivery('8-register'), '--detach');
    for (const next of [other, survivor]) {
      await untilThereAre(1, AT_GATES);
      await standing.kill();
      await desk.sql(`SELECT pg_terminate_backend(pid, 60000) FROM ${AT_GATES}`);
      standing = await next.standBy();
    }
    await gate.end();
    await untilThereAre(0, `"Run" WHERE status = 'running'`);
  }, 900_000);

  it('does not register the package that it had staged, since the stores now hold another', async () => {
    expect(await desk.json('fixity', 'run')).toMatchObject({
      code: 0,
      checked: { packages: NAMES.length + 1 },
      findings: [],
    });
  });

  it('clears what it had staged for works that are finished', async () => {
    expect(stagedBy(other)).toHaveLength(1);
    await other.standBy();
    expect(stagedBy(other)).toEqual([]);
  });
});

it('takes up a run that was recorded by a command which died before it told Temporal', async () => {
  await desk.sql(
    `INSERT INTO "Run" (id, kind, request, "startedBy") VALUES (gen_random_uuid(), 'replication', '{}', 'lost')`,
  );
  await untilThereAre(1, `"Run" WHERE "startedBy" = 'lost' AND status = 'done'`);
  expect((await desk.json('runs', 'list')).runs).toContainEqual(
    expect.objectContaining({ startedBy: 'lost', status: 'done' }),
  );
}, 400_000);

it('has PostgreSQL notice within a minute that a machine no longer answers, so that its locks are freed', async () => {
  const catalogue = connectCatalogue(desk.env.DATABASE_URL);
  const [{ seconds }] = await catalogue.db.$queryRaw`
    SELECT current_setting('tcp_keepalives_idle')::int
      + current_setting('tcp_keepalives_interval')::int * current_setting('tcp_keepalives_count')::int AS seconds`;
  await catalogue.close();
  expect(seconds).toBeLessThan(60);
});
