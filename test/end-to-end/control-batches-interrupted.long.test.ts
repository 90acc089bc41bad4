import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { showPackage } from '../../apps/services/packages';
import { validateFolder } from '../../infra/packages/validate';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { until } from '../support/until';
import { bagOfVersion, restored } from '../support/versions';

const inStore = (name: string) => `(SELECT name FROM "Store" WHERE id = NEW."storeId") = '${name}'`;

/** Where a delivery can be stopped: a table, and what is true of the row that it is about to write there. */
const GATES = {
  copied: ['Event', `NEW.type = 'replication' AND NEW.store IS NOT NULL`],
  registered: ['Copy', `TG_OP = 'INSERT'`],
  validated: ['Revision', 'NEW.draft IS NOT NULL'],
  'written-once': ['Copy', `NEW.version > 1 AND NEW."changingTo" IS NULL AND ${inStore('primary')}`],
  'written-to-s3': ['Copy', `NEW.version > 1 AND NEW."changingTo" IS NULL AND ${inStore('cloud')}`],
  examined: ['Event', `NEW.type = 'format identification'`],
};

let archive, context, worker;

const bagPath = (collection: string) => `general/${collection}/control_${collection}`;
const batch = (number: number, text = `Chart ${number}\n`) => ({ [`control/control_lote${number}/carta.txt`]: text });
const orderOf = (collection: string, files: Record<string, string>) => [
  ...['ingest', '--profile', 'media-art', '--collection', collection, '--each', writeTree(scratchFolder(), files)],
];

beforeAll(async () => {
  archive = await newArchive();
  await archive.addS3Store();
  worker = await archive.standBy();
  context = await contextOf(archive);
  const checks = Object.entries(GATES).map(
    ([gate, [table, condition]]) => `IF TG_TABLE_NAME = '${table}' THEN IF ${condition} THEN
      PERFORM pg_advisory_xact_lock_shared(hashtext('${gate}')); END IF; END IF;`,
  );
  await archive.sql(`CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    ${checks.join('\n')} RETURN NEW; END $$;
    CREATE TRIGGER gate BEFORE INSERT ON "Event" FOR EACH ROW EXECUTE FUNCTION wait_at_gate();
    CREATE TRIGGER gate BEFORE UPDATE ON "Revision" FOR EACH ROW EXECUTE FUNCTION wait_at_gate();
    CREATE TRIGGER gate BEFORE INSERT OR UPDATE ON "Copy" FOR EACH ROW EXECUTE FUNCTION wait_at_gate()`);
}, 300_000);

/** Starts each ingest, and returns once all stand at the gate. */
async function stopAt(gate: keyof typeof GATES, ...orders: string[][]) {
  const keeper = new Client({ connectionString: archive.env.DATABASE_URL });
  await keeper.connect();
  await keeper.query('SELECT pg_advisory_lock(hashtext($1))', [gate]);
  const answers = orders.map((order) => archive.json(...order));
  const waiting = `SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()`;
  await until(async () => (await archive.sql(waiting)).length >= orders.length, { everyMs: 300, seconds: 200 });
  return { answers, open: () => keeper.end() };
}

async function expectWhole(collection: string, version: number, files: Record<string, string>) {
  const { id, copies } = await showPackage(context, bagPath(collection));
  expect(copies.map((copy) => copy.version)).toEqual([version, version, version]);
  const folders = ['primary', 'replica'].map((store) => archive.inStore(store, bagPath(collection)));
  expect(await bagitComplaints(...folders, await bagOfVersion(context, id, version, 'cloud'))).toEqual([]);
  expect((await validateFolder(folders[0])).problems).toEqual([]);
  const expected = join(writeTree(scratchFolder(), files), 'control');
  expect(treeOf(await restored(context, id), { times: false })).toEqual(treeOf(expected, { times: false }));
  const made = await archive.sql(`SELECT FROM "Event" WHERE "packageId" = $1 AND detail LIKE 'Delivery % stored'`, [
    id,
  ]);
  expect(made).toHaveLength(version);
}

it.each([
  ['copied', 'kept', 'fotos', 1],
  ['registered', 'lost', 'dibujos', 1],
  ['validated', 'lost', 'fotos', 2],
  ['written-once', 'lost', 'fotos', 3],
  ['written-to-s3', 'kept', 'fotos', 4],
] as const)(
  'finishes after SIGKILL once the bag is %s, with the staging folder %s',
  async (gate, staging, collection, version) => {
    const { answers, open } = await stopAt(gate, orderOf(collection, batch(version)));
    await worker.kill();
    await open();
    if (staging === 'lost') rmSync(join(archive.home, 'staging'), { recursive: true });
    worker = await archive.standBy();

    expect(await answers[0]).toMatchObject({ code: 0, packages: [{ status: 'stored' }] });
    const batches = Array.from({ length: version }, (_, at) => batch(at + 1));
    await expectWhole(collection, version, Object.assign({}, ...batches));
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  },
  600_000,
);

it('stores one of two batches that come at once with one number, and holds the other until it is accepted', async () => {
  const texts = ['One chart\n', 'Another\n'];
  const { answers, open } = await stopAt('examined', ...texts.map((text) => orderOf('videos', batch(1, text))));
  await open();
  const statuses = (await Promise.all(answers)).map(({ packages }) => packages[0].status);
  expect(statuses.toSorted()).toEqual(['held', 'stored']);

  const [first, second] = ['stored', 'held'].map((status) => statuses.indexOf(status));
  await archive.succeed('runs', 'retry', (await answers[second]).runId, '--accept', 'Both are wanted');
  await expectWhole('videos', 2, { ...batch(1, texts[first]), 'control/control_lote1_2/carta.txt': texts[second] });
}, 600_000);

it('never writes over a control bag that the catalogue lacks', async () => {
  const stranger = readFileSync(archive.inStore('primary', bagPath('fotos'), 'bag-info.txt'));
  const folder = writeTree(archive.inStore('replica', bagPath('carteles')), {
    'bagit.txt': '',
    'bag-info.txt': stranger,
  });
  const before = treeOf(folder);
  const { packages } = await archive.json(...orderOf('carteles', batch(1)));
  expect(packages[0].status).toBe('held');
  expect(packages[0].problems[0].message).toContain('Store replica has a control bag');
  expect(treeOf(folder)).toEqual(before);
  expect(existsSync(archive.inStore('primary', bagPath('carteles')))).toBe(false);
}, 600_000);

it('names the control bags that a rebuild cannot take in, and takes in the rest', async () => {
  await worker.stop();
  rmSync(archive.inStore('replica', bagPath('carteles')), { recursive: true });
  writeFileSync(archive.inStore('replica', bagPath('dibujos'), 'bag-info.txt'), 'rot');
  const rebuilt = await newArchive();
  const { problems } = await rebuilt.json('rebuild', '--from', archive.inStore('replica'));
  expect(problems).toContainEqual(expect.objectContaining({ code: 'package-unusable', path: bagPath('dibujos') }));
  const paths = (await rebuilt.sql('SELECT path FROM "Package"')).map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining([bagPath('fotos'), bagPath('videos')]));
}, 600_000);
