import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { retryWorks } from '../../apps/services/held-works';
import { startIngest } from '../../apps/services/ingest';
import { ingestOutcome } from '../../apps/services/outcomes';
import { showPackage } from '../../apps/services/packages';
import { validateFolder } from '../../infra/packages/validate';
import { dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { until } from '../support/until';
import { bagOfVersion, restored } from '../support/versions';

let archive, context, worker, cloud;

beforeAll(async () => {
  archive = await newArchive();
  cloud = await archive.addS3Store();
  worker = await archive.standBy();
  context = await contextOf(archive);
  // A first version stops when its title's step begins, and a later one when it is about to change its first store.
  await archive.sql(`
    CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF TG_TABLE_NAME = 'Copy' THEN PERFORM pg_advisory_xact_lock_shared(hashtext('later'));
      ELSIF (SELECT part IS NULL FROM "Delivery" WHERE id = NEW."deliveryId")
      THEN PERFORM pg_advisory_xact_lock_shared(hashtext('first')); END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER gate BEFORE INSERT ON "DeliveryStep" FOR EACH ROW WHEN (NEW.name = 'assemble') EXECUTE FUNCTION wait_at_gate();
    CREATE TRIGGER gate BEFORE UPDATE ON "Copy" FOR EACH ROW WHEN (NEW."changingTo" IS NOT NULL) EXECUTE FUNCTION wait_at_gate()`);
}, 300_000);

/** A title's folder, with one more issue and one more file of its own each time. */
function delivered(name: string, month: string, folder = join(scratchFolder(), name)) {
  return writeTree(folder, {
    'registro.xml': dublinCore(name),
    [`metadatos/${month}.txt`]: `Notes on ${month}.\n`,
    [`1923/${month}/01/masteres/uno.txt`]: `${name}, ${month}.\n`,
  });
}

const start = (source) => startIngest(context, { sources: [source], kind: 'serial' });
const titleOf = async ({ id }) =>
  (
    await archive.sql(
      'SELECT id, "packageId", "packagePath" AS path FROM "Delivery" WHERE "runId" = $1 AND part IS NULL',
      [id],
    )
  )[0];

async function statusesAfter(run) {
  await context.engine.ended(run, new AbortController().signal);
  return (await ingestOutcome(context, run.id)).packages.map(({ status }) => status);
}

const untilItWaits = (run) =>
  until(
    async () =>
      (
        await archive.sql(
          'SELECT FROM "DeliveryStep" JOIN "Delivery" AS work ON work.id = "deliveryId" WHERE "runId" = $1 AND "waitingFor" IS NOT NULL',
          [run.id],
        )
      ).length > 0,
    { everyMs: 300, seconds: 200 },
  );

/** Returns once the parent is half written to the primary store, where a folder is in the way of one of its files. */
async function ingestHalfway(source: string, version: 'first' | 'later') {
  const gate = new Client({ connectionString: archive.env.DATABASE_URL });
  await gate.connect();
  await gate.query('SELECT pg_advisory_lock(hashtext($1))', [version]);
  const run = await start(source);
  const waiting = `SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()`;
  await until(async () => (await archive.sql(waiting)).length > 0, { everyMs: 300, seconds: 200 });

  const title = await titleOf(run);
  const file = version === 'first' ? 'tagmanifest-md5.txt' : 'data/metadatos_recibidos/v2/otros/06.txt';
  const obstacle = archive.inStore('primary', title.path, file);
  mkdirSync(join(obstacle, 'in the way'), { recursive: true });
  await gate.end();
  await untilItWaits(run);
  const made = version === 'first' ? obstacle : join(obstacle, '../..');
  return { run, title, removeObstacle: () => rmSync(made, { recursive: true, force: true }) };
}

async function cancel({ run, title, removeObstacle }) {
  await context.engine.cancel(run);
  const child = context.engine.client.workflow.getHandle(`work-${title.id}`);
  const isStillTrying = async () =>
    (await child.describe()).raw.pendingActivities.some(({ activityType }) => activityType.name === 'takeSteps');
  await until(async () => !(await isStillTrying()), { everyMs: 300 });
  removeObstacle();
  return statusesAfter(run);
}

async function expectWhole({ packageId: id, path }, source: string, version: number) {
  expect((await showPackage(context, id)).copies.map((copy) => copy.version)).toEqual([version, version, version]);
  const folders = [archive.inStore('primary', path), archive.inStore('replica', path)];
  const onS3 = [await bagOfVersion(context, id, 1, 'cloud'), await bagOfVersion(context, id, version, 'cloud')];
  expect(await bagitComplaints(...folders, ...onS3)).toEqual([]);
  expect((await validateFolder(folders[0])).problems).toEqual([]);
  expect(treeOf(folders[0], { times: false })).toEqual(treeOf(folders[1], { times: false }));
  expect(treeOf(await restored(context, id), { times: false })).toEqual(treeOf(source, { times: false }));
  expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
}

it('finishes a parent’s first version and a later one after SIGKILL', async () => {
  const source = delivered('Matado', '05');
  for (const [at, version] of (['first', 'later'] as const).entries()) {
    if (version === 'later') delivered('Matado', '06', source);
    const { run, title, removeObstacle } = await ingestHalfway(source, version);
    await worker.kill();
    removeObstacle();
    if (version === 'later') {
      expect(await bagitComplaints(archive.inStore('replica', title.path))).toEqual([]);
      rmSync(join(archive.home, 'staging'), { recursive: true });
    }
    worker = await archive.standBy();
    expect(await statusesAfter(run)).toEqual(
      version === 'first' ? ['stored', 'stored'] : ['stored', 'duplicate', 'stored'],
    );
    await expectWhole(title, source, at + 1);
  }
}, 600_000);

describe('a run that is cancelled', () => {
  const source = delivered('Cancelado', '05');
  let title;

  it('takes a first version out of every store, and leaves the issues', async () => {
    const halfway = await ingestHalfway(source, 'first');
    ({ title } = halfway);
    expect(await cancel(halfway)).toEqual(['rejected', 'stored']);
    for (const store of ['primary', 'replica'])
      expect(readdirSync(archive.inStore(store, title.path))).toEqual(['1923']);
    const keys = await cloud.client.listObjectsV2(cloud.bucket, `${title.path}/`, true).toArray();
    expect(new Set(keys.map(({ name }) => name.slice(title.path.length).split('/')[1]))).toEqual(new Set(['1923']));

    await retryWorks(context, halfway.run.id);
    expect(await statusesAfter(halfway.run)).toEqual(['stored', 'stored']);
    await expectWhole(title, source, 1);
  }, 600_000);

  it('puts a later version’s store back as it was', async () => {
    const ownTree = () => treeOf(archive.inStore('primary', title.path), { times: false, except: /^1923$/ });
    const before = ownTree();
    const halfway = await ingestHalfway(delivered('Cancelado', '06', source), 'later');
    expect(await cancel(halfway)).toEqual(['rejected', 'duplicate', 'stored']);
    expect(ownTree()).toEqual(before);

    await retryWorks(context, halfway.run.id);
    expect(await statusesAfter(halfway.run)).toEqual(['stored', 'duplicate', 'stored']);
    await expectWhole(title, source, 2);
  }, 600_000);

  it('rejects the title with an issue that was on its way, and a retry stores both', async () => {
    const obstacle = archive.inStore('replica', title.path, '1923/07');
    writeFileSync(obstacle, 'A file where the month’s folder must go.');
    const run = await start(delivered('Cancelado', '07', source));
    await untilItWaits(run);
    await context.engine.cancel(run);
    const statuses = await statusesAfter(run);
    expect([statuses[0], statuses[3]]).toEqual(['rejected', 'rejected']);
    rmSync(obstacle);

    await retryWorks(context, run.id);
    expect(await statusesAfter(run)).toEqual(['stored', 'duplicate', 'duplicate', 'stored']);
    await expectWhole(title, source, 3);
  }, 600_000);
});
