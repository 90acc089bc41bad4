import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCampaign } from '../../apps/services/fixity';
import { cancelRun } from '../../apps/services/runs';
import { listSchedules, setSchedule, triggerSchedule } from '../../apps/services/schedules';
import { setStoreState } from '../../apps/services/store-changes';
import { sharedQueueOf } from '../../apps/worker/queues';
import { createRun } from '../../infra/catalogue/runs';
import { fixityPeriodMs } from '../../infra/catalogue/schedules';
import { writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { newArchive, type TestArchive } from '../support/legajo';
import { until } from '../support/until';

/** `LEGAJO_TEST_PACKAGES=20000` runs the last test at full size. */
const MANY = Number(process.env.LEGAJO_TEST_PACKAGES ?? 510);
const CONTENT = 'x'.repeat(1000);
const DAY_MS = 86_400_000;

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let count = 0;

/** Packages of one file, in `primary` alone. The higher the number, the longer ago it was verified: a day for each. */
async function addPackages(more: number) {
  const [from, to] = [count + 1, (count += more)];
  for (let number = from; number <= to; number++) writeTree(archive.inStore('primary', `f/${number}`), { a: CONTENT });
  await archive.sql(
    `WITH package AS (
       INSERT INTO "Package" (id, path, title, "deliveredName", profile, plan, "depositorId", "fileCount", bytes,
         fingerprint, "manifestMd5", metadata, "createdAt")
       SELECT gen_random_uuid(), 'f/' || n, n, n, 'library', 'library', 1, 1, 1000, n, '', '{}', now()
       FROM generate_series($1::int, $2) AS n RETURNING id, title::int AS n
     ), file AS (
       INSERT INTO "File" ("packageId", path, size, md5, sha256) SELECT id, 'a', 1000, '', $3 FROM package
     )
     INSERT INTO "Copy" ("packageId", "storeId", version, "verifiedAt")
     SELECT package.id, store.id, 1, now() - n * interval '1 day' FROM package, "Store" AS store WHERE name = 'primary'`,
    [from, to, createHash('sha256').update(CONTENT).digest('hex')],
  );
}

/** By their numbers, in the order in which they were checked. */
const checkedIn = async (runId: string): Promise<number[]> =>
  (
    await archive.sql(
      `SELECT title::int AS n FROM "Event" JOIN "Package" ON "Package".id = "packageId"
       WHERE "runId" = $1 AND type = 'fixity check' ORDER BY position`,
      [runId],
    )
  ).map(({ n }) => n);

const scheduledRuns = (kind: string) =>
  archive.sql(`SELECT * FROM "Run" WHERE kind = $1 AND "startedBy" = 'the schedule' ORDER BY "startedAt"`, [kind]);

const runOf = async (id: string) => (await archive.sql('SELECT * FROM "Run" WHERE id = $1', [id]))[0];

const hasEnded = (id: string, seconds = 90) =>
  until(async () => (await runOf(id)).status !== 'running', { seconds, everyMs: 250 });

const write = (number: number, content: string) => writeFileSync(archive.inStore('primary', `f/${number}/a`), content);

beforeAll(async () => {
  archive = await newArchive();
  context = await contextOf(archive);
  await addPackages(12);
  // The packages are no bags, so they could not be copied to it.
  await setStoreState(context, 'replica', 'offline');
});

describe('with no standing worker', () => {
  it('resumes a campaign that was killed, oldest check first, without reading again what it had finished', async () => {
    await triggerSchedule(context, 'fixity');
    // While the test holds this package's lock, the campaign cannot get past it.
    const [{ id: sixth }] = await archive.sql(`SELECT id FROM "Package" WHERE title = '6'`);
    const command = ['fixity', 'run', '--rate', '1MB'];
    const runId = await context.archive.catalogue.locks.with(`package ${sixth}`, async () => {
      const first = archive.start(...command);
      const [, id] = (await until(() => /Run (\S+)/.exec(first.output.stderr))) ?? [];
      await until(async () => (await checkedIn(id)).length === 6);
      await first.kill();
      return id;
    });
    for (const number of await checkedIn(runId)) write(number, 'a second reading would see this');

    const answer = await archive.json(...command);

    expect(answer).toMatchObject({ code: 0, runId, findings: [], checked: { packages: 12, files: 12, bytes: 12_000 } });
    expect(await checkedIn(runId)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
    for (let number = 7; number <= 12; number++) write(number, CONTENT);
  });

  it('leaves scheduled work alone, and is not kept waiting by a campaign that would take hours', async () => {
    const slow = await startCampaign(context, { rate: '1' });

    expect(await archive.json('store', 'sync', 'primary')).toMatchObject({ code: 0 });

    expect((await runOf(slow.id)).status).toBe('running');
    expect(await scheduledRuns('fixity')).toEqual([]);
    await cancelRun(context, slow.id);
  });

  it('cancels a scheduled run that nobody is working on', async () => {
    const id = randomUUID();
    await createRun(context.archive.catalogue.db, { id, kind: 'watch', request: {}, startedBy: 'the schedule' });

    await cancelRun(context, id);

    expect((await runOf(id)).status).toBe('cancelled');
    expect((await context.engine.client.workflow.getHandle(`run-${id}`).describe()).status.name).toBe('TERMINATED');
  });
});

describe('under serve', () => {
  const age = (numbers: number[], days: number) =>
    archive.sql(
      `UPDATE "Copy" SET "verifiedAt" = now() - $2 * interval '1 day' FROM "Package" WHERE id = "packageId" AND title::int = ANY($1)`,
      [numbers, days],
    );

  beforeAll(async () => {
    await setSchedule(context, 'watch', { cron: '30 2 29 2 *', timeZone: 'Europe/Madrid' });
    await context.engine.client.schedule.getHandle(`legajo-${context.archive.id}-watch`).delete();
    await archive.standBy('serve', '--port', '0');
  });

  it('has its schedules back after Temporal has lost them, and does the work that was waiting', async () => {
    const { info } = await context.engine.client.schedule.getHandle(`legajo-${context.archive.id}-watch`).describe();
    expect(info.nextActionTimes[0].toISOString()).toMatch(/-02-29T01:30:00/);
    await until(async () => (await scheduledRuns('fixity'))[0]?.status === 'done');
  });

  it('fires, and reads only the copies that are due within the period', async () => {
    await age([2, 3], 28);
    await age([4], 26);
    await archive.succeed('schedule', 'set', 'fixity', '--every', '2s', '--period', '30d');

    const run = await until(async () =>
      (await scheduledRuns('fixity')).slice(1).find(({ status }) => status === 'done'),
    );
    await archive.succeed('schedule', 'pause', 'fixity');

    expect((await checkedIn(run.id)).sort()).toEqual([2, 3]);
    expect(await fixityPeriodMs(context.archive.catalogue.db)).toBe(30 * DAY_MS);
    expect((await archive.succeed('schedule', 'list')).schedules).toMatchObject([
      { name: 'fixity', paused: true, description: 'every 2s, each copy within 30d' },
      { name: 'replication', paused: false, description: 'every 1h' },
      { name: 'watch', paused: false, description: 'cron "30 2 29 2 *" Europe/Madrid' },
      { name: 'report', paused: false },
    ]);
    await until(async () => (await scheduledRuns('fixity')).every(({ status }) => status === 'done'));
  });

  it.each(['replication', 'watch'])('runs %s when it is triggered', async (name) => {
    await triggerSchedule(context, name);
    const run = await until(async () => (await scheduledRuns(name)).find(({ status }) => status !== 'cancelled'));
    await hasEnded(run.id);
    expect(await runOf(run.id)).toMatchObject({ status: 'done', request: {} });
  });

  it('reads nothing outside its window', async () => {
    const hour = (later: number) => `${(new Date().getUTCHours() + later) % 24}:00`;
    await setSchedule(context, 'fixity', { every: '1d', window: `${hour(3)}-${hour(4)}` });
    await age([5], 40);

    const waiting = await until(
      async () => {
        await triggerSchedule(context, 'fixity');
        return (await scheduledRuns('fixity')).find(({ waitingFor }) => waitingFor?.includes('window'));
      },
      { everyMs: 1000 },
    );

    expect(await checkedIn(waiting.id)).toEqual([]);
    await cancelRun(context, waiting.id);
    await hasEnded(waiting.id);
  });

  it('refuses a timing that Temporal cannot read, and keeps the one that it had', async () => {
    const before = await listSchedules(context);
    const { code, stderr } = await archive.run('schedule', 'set', 'watch', '--cron', '99 * * * *');
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('cannot be set so') });
    expect(await listSchedules(context)).toEqual(before);
  });

  it('holds a campaign back while one that was asked for later reads, and skips a store unplugged meanwhile', async () => {
    const [{ id: oldest }] = await archive.sql(`SELECT id FROM "Package" WHERE title = '5'`);
    const earlier = { id: randomUUID(), kind: 'fixity' } as const;
    const away = join(archive.home, 'unplugged');
    const later = await context.archive.catalogue.locks.with(`package ${oldest}`, async () => {
      const { id } = await startCampaign(context, {});
      await until(async () => (await checkedIn(id)).length > 0);
      const request = { repair: true, askedAt: new Date(0).toISOString() };
      await createRun(context.archive.catalogue.db, { ...earlier, request, startedBy: 'operator' });
      await context.engine.start(earlier);
      await until(async () => (await runOf(earlier.id)).waitingFor?.includes(id));
      expect(await checkedIn(earlier.id)).toEqual([]);
      renameSync(archive.inStore('primary'), away);
      mkdirSync(archive.inStore('primary'));
      return id;
    });

    await Promise.all([hasEnded(later), hasEnded(earlier.id)]);

    renameSync(away, archive.inStore('primary'));
    expect(Object.keys((await runOf(later)).result.skipped)).toContain('primary');
    expect(await archive.sql('SELECT * FROM "FixityFinding"')).toEqual([]);
  });

  it(
    'keeps each history short, however many packages there are',
    async () => {
      await addPackages(MANY - count);
      const { client } = context.engine;
      const runId = randomUUID();
      const turnsAtOnce = process.env.LEGAJO_TEST_PACKAGES ? undefined : 2;
      await createRun(context.archive.catalogue.db, {
        id: runId,
        kind: 'fixity',
        request: { repair: true },
        startedBy: 'operator',
      });
      const workflowId = `run-${runId}`;
      const taskQueue = sharedQueueOf(context.archive);

      const handle = await client.workflow.start('fixityCampaign', {
        workflowId,
        taskQueue,
        args: [{ runId, turnsAtOnce }],
      });
      await handle.result();

      const lengths: number[] = [];
      for (let round: string | null | undefined = handle.firstExecutionRunId; round;) {
        const events = (await client.workflow.getHandle(workflowId, round).fetchHistory()).events ?? [];
        lengths.push(events.length);
        round = events.at(-1)?.workflowExecutionContinuedAsNewEventAttributes?.newExecutionRunId;
      }
      expect(await runOf(runId)).toMatchObject({ status: 'done', result: { checked: { packages: MANY } } });
      // A turn takes 6 events, whatever it reads. Temporal's limit is 51,200.
      expect(Math.max(...lengths)).toBeLessThan(50 + 6 * (turnsAtOnce ?? 200));
      if (turnsAtOnce) expect(lengths.length).toBeGreaterThan(1);
      else process.stderr.write(`Events in each history, for ${MANY} packages: ${lengths.join(', ')}\n`);
    },
    120_000 + MANY * 100,
  );
});
