import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Client } from 'pg';
import { campaignReport, startCampaign } from '../../apps/services/fixity';
import { showPackage } from '../../apps/services/packages';
import { revisionOutcome, startRevisions } from '../../apps/services/revisions';
import { filesOf } from '../../infra/catalogue/files';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { tiff } from '../support/media';
import { until } from '../support/until';
import { bagOfVersion, eventIdsIn, metsOf, restored } from '../support/versions';

const inStore = (name: string) => `(SELECT name FROM "Store" WHERE id = NEW."storeId") = '${name}'`;

/** Where a revision can be held: a table, and what is true of the row that it is about to write there. */
const GATES = {
  verified: ['Event', `NEW.type = 'fixity check'`],
  validated: ['Revision', 'NEW.draft IS NOT NULL'],
  'half-written': ['Copy', 'NEW."changingTo" IS NOT NULL'],
  'written-once': ['Copy', `NEW.version = 2 AND ${inStore('primary')}`],
  registered: ['Copy', `NEW."changingTo" = 2 AND ${inStore('replica')}`],
  'written-to-s3': ['Copy', `NEW.version = 2 AND ${inStore('cloud')}`],
};
const STEPS = Object.keys(GATES);

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let worker: Awaited<ReturnType<TestArchive['standBy']>>;
const deposit = scratchFolder();
const works: Record<string, { id: string; path: string }> = {};

beforeAll(async () => {
  archive = await newArchive({ settings: { concurrency: STEPS.length } });
  await archive.addS3Store();
  worker = await archive.standBy();
  context = await contextOf(archive);
  const names = [...STEPS.flatMap((step) => [`kept-${step}`, `lost-${step}`]), 'cancelled-half-written'];
  for (const [seed, name] of names.entries()) delivery(name, { 'a.tif': await tiff({ seed }) }, deposit);
  for (const { id, path } of (await archive.succeed('ingest', '--each', deposit)).packages)
    works[basename(path).slice(0, -37)] = { id, path };

  await archive.sql(`CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    ${Object.entries(GATES)
      .map(
        ([step, [table, condition]]) => `IF TG_TABLE_NAME = '${table}' THEN IF ${condition} THEN
          PERFORM pg_advisory_xact_lock_shared(hashtext('${step}' || NEW."packageId")); END IF; END IF;`,
      )
      .join('\n')}
    RETURN NEW; END $$;
    CREATE TRIGGER gate BEFORE INSERT ON "Event" FOR EACH ROW EXECUTE FUNCTION wait_at_gate();
    CREATE TRIGGER gate BEFORE UPDATE ON "Revision" FOR EACH ROW EXECUTE FUNCTION wait_at_gate();
    CREATE TRIGGER gate BEFORE UPDATE ON "Copy" FOR EACH ROW EXECUTE FUNCTION wait_at_gate()`);
}, 300_000);

/** Starts a conversion of each work, and returns once each stands at its step. */
async function convertUpTo(prefix: string, steps: string[]) {
  const gate = new Client({ connectionString: archive.env.DATABASE_URL });
  await gate.connect();
  const changes = [];
  for (const step of steps) {
    const { id } = works[`${prefix}-${step}`];
    await gate.query('SELECT pg_advisory_lock(hashtext($1))', [step + id]);
    const { objectId } = (await filesOf(context.archive.catalogue.db, id, 1)).find((file) => file.objectId);
    changes.push({ packageId: id, change: { kind: 'conversion', conversions: [{ objectId, target: 'tiff' }] } });
  }
  const run = await startRevisions(context, changes);
  const waiting = `SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()`;
  await until(async () => (await archive.sql(waiting)).length === steps.length, { everyMs: 300, seconds: 200 });

  // A folder in a new file's place stops the first store when the files before that one are written.
  const { id, path } = works[`${prefix}-half-written`];
  const obstacle = archive.inStore('primary', path, 'data/logs_datos_sip/listadoAIP_M01.txt');
  mkdirSync(join(obstacle, 'in the way'), { recursive: true });
  await gate.query('SELECT pg_advisory_unlock(hashtext($1))', [`half-written${id}`]);
  await until(() => existsSync(archive.inStore('primary', path, 'data/objetos/originales')));
  return { run, gate, removeObstacle: () => rmSync(obstacle, { recursive: true }) };
}

it('puts a half-written store back as it was when the run is cancelled', async () => {
  const { path } = works['cancelled-half-written'];
  const before = treeOf(archive.inStore('primary', path), { times: false });
  const { run, gate, removeObstacle } = await convertUpTo('cancelled', ['half-written']);
  await context.engine.cancel(run);
  const [{ id }] = (await revisionOutcome(context, run.id)).revisions;
  const child = context.engine.client.workflow.getHandle(`revision-${id}`);
  const isStillTrying = async () =>
    (await child.describe()).raw.pendingActivities.some(({ activityType }) => activityType.name === 'makeRevision');
  await until(async () => !(await isStillTrying()), { everyMs: 300 });
  removeObstacle();
  await gate.end();
  await context.engine.ended(run, new AbortController().signal);
  expect((await revisionOutcome(context, run.id)).revisions).toMatchObject([{ status: 'cancelled' }]);
  expect(treeOf(archive.inStore('primary', path), { times: false })).toEqual(before);
}, 300_000);

it.each(['kept', 'lost'])(
  'finishes after SIGKILL at each step, with the staging folder %s',
  async (staging) => {
    const held = STEPS.map((step) => ({ name: `${staging}-${step}`, ...works[`${staging}-${step}`] }));
    const { run, gate, removeObstacle } = await convertUpTo(staging, STEPS);
    await worker.kill();
    await gate.end();
    removeObstacle();
    if (staging === 'lost') rmSync(join(archive.home, 'staging'), { recursive: true });

    expect(await bagitComplaints(...held.map(({ path }) => archive.inStore('replica', path)))).toEqual([]);
    for (const { id, name } of held) expect(treeOf(await restored(context, id))).toEqual(treeOf(join(deposit, name)));

    const campaign = await startCampaign(context, {});
    worker = await archive.standBy();
    for (const each of [run, campaign]) await context.engine.ended(each, new AbortController().signal);
    expect(await campaignReport(context, campaign.id)).toMatchObject({ findings: [] });
    expect((await revisionOutcome(context, run.id)).revisions).toMatchObject(
      held.map(() => ({ status: 'done', version: 2, problems: [] })),
    );
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);

    const bags = [];
    for (const { id, path } of held) {
      expect((await showPackage(context, id)).copies.map(({ version }) => version)).toEqual([2, 2, 2]);
      bags.push(
        archive.inStore('primary', path),
        await bagOfVersion(context, id, 1, 'primary'),
        await bagOfVersion(context, id, 2, 'cloud'),
      );
      const made = await archive.sql(
        `SELECT id, type, "objectId", store, detail FROM "Event" WHERE "packageId" = $1 AND "runId" = $2`,
        [id, run.id],
      );
      expect(
        new Set(made.map(({ type, objectId, store, detail }) => [type, objectId, store, detail].join())).size,
      ).toBe(made.length);
      const migrations = made.filter(({ type }) => type === 'migration');
      expect(migrations).toHaveLength(1);
      expect(eventIdsIn(metsOf(archive.inStore('replica', path)))).toContain(migrations[0].id);
    }
    expect(await bagitComplaints(...bags)).toEqual([]);
  },
  400_000,
);
