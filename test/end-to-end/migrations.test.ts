import { randomUUID } from 'node:crypto';
import { cpSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { listAlerts } from '../../apps/services/alerts';
import { registerDepositor } from '../../apps/services/depositors';
import type { RunKey } from '../../apps/services/engine';
import { exportPackages } from '../../apps/services/exports';
import { campaignReport, startCampaign } from '../../apps/services/fixity';
import { editFormat } from '../../apps/services/formats';
import { startMetadataUpdate } from '../../apps/services/metadata';
import { createMigration, type DraftRequest } from '../../apps/services/migration-drafts';
import { listMigrations, showMigration } from '../../apps/services/migration-reports';
import { approveMigration, cancelMigration, resumeMigration, runMigration } from '../../apps/services/migrations';
import { addPlan, approvePlan } from '../../apps/services/plans';
import { startSync } from '../../apps/services/replication';
import { startWatch } from '../../apps/services/watch';
import { scheduledQueueOf, sharedQueueOf } from '../../apps/worker/queues';
import { pathFromText } from '../../domain/naming/delivered-path';
import { surveyStores } from '../../infra/archive/stores';
import { createRun, getRun } from '../../infra/catalogue/runs';
import { keepBooks } from '../../infra/ledger/bookkeeping';
import { checkBooks } from '../../infra/ledger/check-books';
import { openPass } from '../../infra/migration/passes';
import { withPlan } from '../../infra/migration/plans';
import { queueRevisions } from '../../infra/revision/queue';
import { workflowIdOfRun } from '../../workflows/names';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { png, tiff } from '../support/media';
import { until } from '../support/until';
import { eventIdsIn, metsOf, objectsUnder, restored } from '../support/versions';

const KEEP_PNG = `name: town
version: 1
extends: library
rules:
  - { description: PNG as agreed, when: { puid: [fmt/11, fmt/12, fmt/13] }, action: keep, risk: medium }
`;
const [TIFF, TEXT] = ['fmt/353', 'x-fmt/111'];
const SERIES = ['series-a', 'series-b', 'series-c'];

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let bucket: Awaited<ReturnType<TestArchive['addS3Store']>>;
let worker: Awaited<ReturnType<TestArchive['standBy']>>;
let PNG: string;
const deposit = scratchFolder();
const works: Record<string, { id: string; path: string }> = {};

beforeAll(async () => {
  archive = await newArchive({ settings: { concurrency: 1, alerts: { fullPercent: 100 } } });
  bucket = await archive.addS3Store();
  worker = await archive.standBy();
  context = await contextOf(archive);
  await addPlan(context, { name: 'town.yaml', bytes: Buffer.from(KEEP_PNG) });
  await approvePlan(context, { name: 'town' });
  await registerDepositor(context, { name: 'Town', plan: 'town' });

  const [first, second] = [await png(), await tiff({ seed: 2 })];
  const derivative = { 'derivados/hoja 1.png': await png({ seed: 9 }) };
  delivery('herbal', { 'masteres/hoja 1.png': first, 'masteres/hoja 2.tif': second, ...derivative }, deposit);
  delivery('risky', { 'masteres/a.png': await png({ seed: 3 }) }, deposit);
  for (const [seed, name] of SERIES.entries()) {
    const odd: Record<string, string> = seed === 1 ? { 'masteres/b.txt': 'No picture.\n' } : {};
    delivery(name, { 'masteres/a.tif': await tiff({ seed }), ...odd }, deposit);
  }
  for (const { id, path } of (await archive.succeed('ingest', '--each', deposit, '--depositor', 'Town')).packages)
    works[/([^/]+)-[\da-f-]{36}$/.exec(path)[1].replace('_', '-')] = { id, path };
  [{ puid: PNG }] = await archive.sql(`SELECT puid FROM "File" WHERE path LIKE '%.png'`);
}, 600_000);

const draft = (request: DraftRequest) => createMigration(context, { from: [TIFF], to: 'tiff', ...request });
const report = (id: string) => showMigration(context, id);
const revisionCount = async () => (await archive.sql('SELECT FROM "Revision"')).length;
const versionOf = async (work: string) =>
  (await archive.sql('SELECT version FROM "Package" WHERE id = $1', [works[work].id]))[0].version;

async function approved(request: DraftRequest) {
  const { id } = await draft(request);
  await approveMigration(context, id, { by: 'The Town Clerk' });
  return id;
}

async function ended(starting: RunKey | Promise<RunKey | undefined>) {
  const run = await starting;
  expect(await context.engine.ended(run, new AbortController().signal)).toBeUndefined();
  return run.id;
}

/** Keeps a plan at the first package of the series while `meanwhile` lasts. */
async function heldUp(id: string, meanwhile: (run: RunKey) => Promise<unknown>) {
  const [{ packageId }] = (await report(id)).items;
  return context.archive.catalogue.locks.with(`package ${packageId}`, async () => {
    const run = await runMigration(context, id);
    await until(async () => (await archive.sql('SELECT FROM "Revision" WHERE "runId" = $1', [run.id])).length > 0);
    await meanwhile(run);
    return run;
  });
}

describe('a draft', () => {
  it('shows what it affects, and converts a sample that changes no package', async () => {
    const folder = scratchFolder();
    const plan = await archive.succeed('migration', 'create', '--from', PNG, '--to', 'TIFF', '--sample', folder);
    const bytes = (await png()).length + (await png({ seed: 3 })).length;
    expect(plan).toMatchObject({ status: 'draft', packages: 2, files: 2, bytes, author: 'operator' });
    expect(plan.depositors).toEqual(['Town']);
    expect(plan.sample.files).toHaveLength(2);
    for (const { source, result } of plan.sample.files) {
      expect((await sharp(result).metadata()).format).toBe('tiff');
      expect((await sharp(result).raw().toBuffer()).equals(await sharp(source).raw().toBuffer())).toBe(true);
    }
    expect(await revisionCount()).toBe(0);
    expect((await archive.run('migration', 'list')).stdout).toMatch(new RegExp(`^${plan.id} +draft +2 `, 'm'));
  });

  it.each([
    [{ from: [TIFF] }, 4, 4],
    [{ query: 'series' }, 3, 3],
    [{ depositor: 'town', from: [TIFF, TEXT] }, 4, 5],
    [{ depositor: '001' }, 0, 0],
    [{ collection: 'general/general' }, 4, 4],
    [{ collection: 'general/maps' }, 0, 0],
  ])('is narrowed by %j', async (request, packages, files) => {
    expect(await draft(request)).toMatchObject({ packages, files });
  });

  it('takes derivatives only when asked', async () => {
    expect(await draft({ from: [PNG], derivatives: true })).toMatchObject({ packages: 2, files: 3 });
  });
});

describe('a plan that is not approved', () => {
  let id: string;
  beforeAll(async () => ({ id } = await draft({ start: new Date(0), every: '1s' })));
  afterEach(async () => {
    expect(await report(id)).toMatchObject({ status: 'draft', dueAt: undefined, runId: undefined });
    expect(await revisionCount()).toBe(0);
  });

  it('is refused by run and by resume', async () => {
    const refusal = { code: 'migration-not-approved' };
    expect(await archive.json('migration', 'run', id)).toMatchObject({ code: 2, error: refusal });
    await expect(resumeMigration(context, id)).rejects.toMatchObject(refusal);
    await expect(approveMigration(context, id, { by: ' ' })).rejects.toMatchObject({ code: 'bad-text' });
  });

  it('is not started by its date or its schedule, even if it is given a timer', async () => {
    const options = { workflowId: randomUUID(), taskQueue: scheduledQueueOf(context.archive), args: [id] };
    await context.engine.client.workflow.execute('migrationTimer', options);
  });

  it('fails a workflow that is started in Temporal, and the database takes no work for it', async () => {
    const { db } = context.archive.catalogue;
    const run = { id: randomUUID(), kind: 'migration' } as const;
    await createRun(db, { ...run, request: { planId: id }, startedBy: 'operator' });
    const change = { kind: 'events', reason: 'None' } as const;
    const order = { id: randomUUID(), runId: run.id, packageId: works.herbal.id, change, person: 'operator' };
    await expect(queueRevisions(db, [order])).rejects.toThrow('no approved migration plan');
    await context.engine.start(run);
    expect(await getRun(db, await ended(run))).toMatchObject({
      status: 'failed',
      waitingFor: expect.stringContaining('is not approved'),
    });
  });

  it.each([`status = 'running'`, `status = 'approved'`, '"dueAt" = now()', '"runId" = gen_random_uuid()'])(
    'cannot be given %s in the database',
    async (change) => {
      const setting = archive.sql(`UPDATE "MigrationPlan" SET ${change} WHERE id = $1`, [id]);
      await expect(setting).rejects.toThrow('MigrationPlan_needs_approval');
    },
  );
});

describe('a package that is migrated, described anew and migrated again', () => {
  const bags: string[] = [];
  let first: string;

  async function exported(from: typeof context, atVersion: number) {
    const to = pathFromText(scratchFolder());
    const { packages, problems } = await exportPackages(from, { references: [works.herbal.id], atVersion, to });
    expect(problems).toEqual([]);
    return packages[0].path;
  }

  beforeAll(async () => {
    ({ id: first } = await draft({ from: [PNG], query: 'herbal', reason: 'PNG & <friends>' }));
    await archive.succeed('migration', 'approve', first.slice(0, 8), '--by', 'The Town Clerk', '--reference', 'L-12');
    expect(await archive.json('migration', 'run', first)).toMatchObject({ code: 0, status: 'done', packages: 1 });
    const bytes = Buffer.from(
      '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>herbal, anew</title></titleInfo></mods>',
    );
    await ended(startMetadataUpdate(context, works.herbal.id, { name: 'ficha.xml', bytes }));
    await ended(runMigration(context, await approved({ query: 'herbal' })));
    for (const version of [1, 2, 3, 4]) bags.push(await exported(context, version));
  }, 600_000);

  it('exports every version as a valid bag, with the control files of each migration', async () => {
    expect(await bagitComplaints(...bags)).toEqual([]);
    const tables = (bag: string) =>
      readdirSync(join(bag, 'data/logs_datos_sip')).filter((name) => name.startsWith('tab_corpAIP_M'));
    expect(bags.map((bag) => tables(bag).length)).toEqual([0, 1, 2, 3]);
  });

  it('loses no event and no supplied record, and says who authorised the change', () => {
    const texts = bags.map(metsOf);
    for (const [at, text] of texts.slice(1).entries()) {
      expect(eventIdsIn(text)).toEqual(expect.arrayContaining(eventIdsIn(texts[at])));
      expect(text).toContain('>herbal</dc:title>');
    }
    expect(texts[3]).toContain('herbal, anew');
    expect(texts[3]).toMatch(
      new RegExp(`plan ${first}, approved by The Town Clerk on [\\d-]+ \\(L-12\\). PNG &amp; &lt;`),
    );
  });

  it('logs the approval, which cannot be changed or given again', async () => {
    const events = await archive.sql(`SELECT type, detail FROM "Event" WHERE detail LIKE $1 ORDER BY position`, [
      `Migration plan ${first}%`,
    ]);
    expect(events.map(({ detail }) => detail.split(' ')[3])).toEqual(['drafted', 'approved', 'started', 'carried']);
    await expect(approveMigration(context, first, { by: 'Another' })).rejects.toMatchObject({ code: 'migration-done' });
    const rewriting = archive.sql(`UPDATE "MigrationPlan" SET terms = '{}' WHERE id = $1`, [first]);
    await expect(rewriting).rejects.toThrow('cannot change');
    expect(await runMigration(context, first)).toBeUndefined();
  });

  it('restores the first delivery byte for byte', async () => {
    expect(treeOf(await restored(context, works.herbal.id), { times: false })).toEqual(
      treeOf(join(deposit, 'herbal'), { times: false }),
    );
  });

  it('exports an earlier version from the command line', async () => {
    const { packages } = await archive.succeed('export', works.herbal.id, '--at-version', '1', '--to', scratchFolder());
    expect(treeOf(packages[0].path, { times: false })).toEqual(treeOf(bags[0], { times: false }));
  });

  it.each(['S3', 'a folder'])('has all its versions, and its plans, after a rebuild from %s', async (kind) => {
    const unfinished = await approved({ start: new Date('2999-01-01'), every: '1d' });
    await keepBooks(context.archive);
    const copy = join(scratchFolder(), 'replica');
    cpSync(archive.inStore('replica'), copy, { recursive: true });
    const other = await newArchive({ env: bucket.env });
    const { problems } = await other.succeed('rebuild', '--from', kind === 'S3' ? bucket.url : copy);
    await cancelMigration(context, unfinished);

    const rebuilt = await contextOf(other);
    for (const [at, bag] of bags.entries())
      expect(treeOf(await exported(rebuilt, at + 1), { times: false })).toEqual(treeOf(bag, { times: false }));
    expect(treeOf(await restored(rebuilt, works.herbal.id), { times: false })).toEqual(
      treeOf(join(deposit, 'herbal'), { times: false }),
    );
    const { online } = await surveyStores(rebuilt.archive);
    expect(await checkBooks(rebuilt.archive, online[0], { repair: false })).toEqual([]);

    expect(await showMigration(rebuilt, first)).toEqual(await report(first));
    expect(problems).toMatchObject([{ code: 'migration-lost', message: expect.stringContaining(unfinished) }]);
    expect(await showMigration(rebuilt, unfinished)).toMatchObject({ approval: { by: 'The Town Clerk' } });
    await expect(runMigration(rebuilt, unfinished)).rejects.toMatchObject({ code: 'migration-cancelled' });
  });
});

describe('a running plan', () => {
  const versions = () => Promise.all(SERIES.map(versionOf));

  it('fails only the package with a file that cannot be converted, and tries only that one again', async () => {
    const id = await approved({ from: [TIFF, TEXT], query: 'series' });
    const { path } = works['series-b'];
    const held = async () => [treeOf(archive.inStore('primary', path)), await objectsUnder(bucket, path)];
    const before = await held();
    const run = await withPlan(context.archive.catalogue, id, (db, plan) =>
      openPass(db, plan, { id: randomUUID(), startedBy: 'operator' }),
    );
    const handle = await context.engine.client.workflow.start('migrationPlan', {
      workflowId: workflowIdOfRun(run.id),
      taskQueue: sharedQueueOf(context.archive),
      args: [{ runId: run.id, packagesAtOnce: 2 }],
    });
    await handle.result();
    expect((await handle.describe()).runId).not.toBe(handle.firstExecutionRunId);
    expect(await versions()).toEqual([2, 1, 2]);

    const tries = await revisionCount();
    const { code, stdout } = await archive.run('migration', 'run', id);
    expect([code, stdout]).toEqual([1, expect.stringMatching(/2 done, 1 failed[^]*\.txt was not converted to TIFF/)]);
    expect(await revisionCount()).toBe(tries + 1);
    expect(await report(id)).toMatchObject({ status: 'done', items: [{ packageId: works['series-b'].id }, {}, {}] });
    expect(await held()).toEqual(before);
  });

  it('pauses after the package in hand, survives a killed worker, and resumes beside a fixity campaign', async () => {
    const id = await approved({ query: 'series' });
    const replica = archive.inStore('replica');
    renameSync(replica, `${replica}-away`);
    const run = await heldUp(id, async () => {
      expect(await archive.json('migration', 'pause', id)).toMatchObject({ code: 0, status: 'paused' });
      await worker.kill();
    });
    worker = await archive.standBy();
    await ended(run);
    expect(await report(id)).toMatchObject({ status: 'paused', outcomes: { done: 1, waiting: 2 } });
    await expect(runMigration(context, id)).rejects.toMatchObject({ code: 'migration-paused' });

    const resumed = await resumeMigration(context, id);
    const campaigns = [await ended(startCampaign(context, {}))];
    await ended(resumed);
    expect(await report(id)).toMatchObject({ status: 'done', outcomes: { done: 3 } });

    renameSync(`${replica}-away`, replica);
    campaigns.push(await ended(startCampaign(context, {})));
    for (const campaign of campaigns)
      expect(await campaignReport(context, campaign)).toMatchObject({ allIsWell: true, findings: [] });
    await ended(startSync(context));
    expect(await versions()).toEqual([3, 2, 3]);
    expect(
      await archive.sql(
        'SELECT FROM "Copy" JOIN "Package" p ON p.id = "packageId" WHERE damaged OR "Copy".version <> p.version',
      ),
    ).toEqual([]);
    const held = (store: 'primary' | 'replica') =>
      treeOf(archive.inStore(store, works['series-a'].path), { times: false });
    expect(held('replica')).toEqual(held('primary'));
  }, 600_000);

  it('is paused when its run is cancelled, and is over for good when it is cancelled itself', async () => {
    const id = await approved({ query: 'series' });
    const before = await versions();
    const cancelled = (run: RunKey) => async () => {
      const [{ id: revision }] = await archive.sql('SELECT id FROM "Revision" WHERE "runId" = $1', [run.id]);
      const child = context.engine.client.workflow.getHandle(`revision-${revision}`);
      const { events = [] } = await child.fetchHistory().catch(() => ({ events: undefined }));
      const concluding = events?.some(
        (event) => event.activityTaskScheduledEventAttributes?.activityType?.name === 'concludeRevision',
      );
      return concluding || (await getRun(context.archive.catalogue.db, run.id)).status !== 'running';
    };
    const run = await heldUp(id, (run) => context.engine.cancel(run).then(() => until(cancelled(run))));
    await ended(run);
    expect(await report(id)).toMatchObject({ status: 'paused', outcomes: { cancelled: 1, waiting: 2 } });

    expect(await archive.json('migration', 'cancel', id)).toMatchObject({ code: 0, status: 'cancelled' });
    await expect(resumeMigration(context, id)).rejects.toMatchObject({ code: 'migration-cancelled' });

    const other = await approved({ query: 'series' });
    await ended(heldUp(other, (run) => cancelMigration(context, other).then(() => until(cancelled(run)))));
    expect(await report(other)).toMatchObject({ status: 'cancelled', runId: undefined, outcomes: { done: 0 } });
    expect(await versions()).toEqual(before);
  });
});

describe('a plan that starts by itself', () => {
  const reportOnce = (id: string, isSo: (plan: Awaited<ReturnType<typeof report>>) => boolean) =>
    until(async () => isSo(await report(id)), { everyMs: 250 }).then(() => report(id));

  it('does not run before its date, and keeps no command waiting', async () => {
    const id = await approved({ start: new Date('2999-01-01') });
    expect(await runMigration(context, id)).toBeUndefined();
    expect(await report(id)).toMatchObject({ status: 'approved', dueAt: new Date('2999-01-01') });
    expect(await archive.sql(`SELECT FROM "Run" WHERE status = 'running' AND kind = 'migration'`)).toEqual([]);
  });

  it('runs on its date', async () => {
    const start = new Date(Date.now() + 2000);
    const id = await approved({ query: 'herbal', start });
    expect(await reportOnce(id, ({ status }) => status === 'done')).toMatchObject({
      outcomes: { done: 1 },
      dueAt: undefined,
    });
    const [run] = await archive.sql(`SELECT * FROM "Run" WHERE request->>'planId' = $1`, [id]);
    expect([run.startedBy, run.startedAt >= start]).toEqual(['the schedule', true]);
  });

  it('takes in a later arrival once', async () => {
    const id = await approved({ depositor: '001', every: '2s' });
    await archive.succeed('ingest', delivery('latecomer', { 'masteres/a.tif': await tiff({ seed: 7 }) }));
    const { dueAt } = await reportOnce(id, ({ outcomes, runId }) => outcomes.done === 1 && !runId);
    expect(await reportOnce(id, (plan) => plan.dueAt > dueAt)).toMatchObject({
      status: 'running',
      items: [{ version: 2 }],
    });
    await cancelMigration(context, id);
    await context.engine.client.workflow.getHandle(`migration-timer-${id}`).result();
  });
});

it('drafts one plan for a format at risk, and closes the alert once it has run', async () => {
  const atRisk = async () => (await listAlerts(context)).filter(({ cause }) => cause === 'format-at-risk');
  await editFormat(context, PNG, { risk: 'high' });
  for (let round = 0; round < 2; round++) await ended(startWatch(context));
  const drafted = (await listMigrations(context)).filter(({ author }) => author === 'the watch');
  expect(drafted).toMatchObject([{ status: 'draft', packages: 1, terms: { goal: { from: [PNG], to: 'tiff' } } }]);
  const [{ id }] = drafted;
  expect(await atRisk()).toMatchObject([{ advice: expect.stringContaining(`legajo migration show ${id}`) }]);

  await approveMigration(context, id, { by: 'The Town Clerk' });
  await ended(runMigration(context, id));
  expect(await atRisk()).toEqual([]);
  const masters = readdirSync(archive.inStore('primary', works.risky.path, 'data/objetos/masteres'));
  expect(masters.map((name) => name.slice(-4))).toEqual(['.tif']);
});
