import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { bagitComplaints } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { describeWith } from '../support/requirements';
import { until } from '../support/until';

let archive: TestArchive;
let worker: Awaited<ReturnType<TestArchive['standBy']>>;

beforeAll(async () => {
  archive = await newArchive();
  worker = await archive.standBy();
  await archive.sql(`
    CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM pg_advisory_xact_lock_shared(hashtext(NEW.name));
      RETURN NEW;
    END $$;
    CREATE TRIGGER gate BEFORE INSERT ON "DeliveryStep" FOR EACH ROW EXECUTE FUNCTION wait_at_gate()`);
});

/** Starts an ingest, and does something while it stands just before a step. */
async function ingestWith(
  source: string,
  step: string,
  meanwhile: (ingest: ReturnType<TestArchive['start']>) => unknown,
) {
  const gate = new Client({ connectionString: archive.env.DATABASE_URL });
  await gate.connect();
  await gate.query('SELECT pg_advisory_lock(hashtext($1))', [step]);
  const ingest = archive.start('ingest', source, '--json');
  const waiting = `SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()`;
  await until(async () => (await archive.sql(waiting)).length > 0, { everyMs: 200 });
  await Promise.resolve(meanwhile(ingest)).finally(() => gate.end());
  return { ...ingest, answer: () => ingest.ended.then(({ code, stdout }) => ({ code, ...JSON.parse(stdout) })) };
}

const shelf = (store: 'primary' | 'replica', name: string) =>
  existsSync(archive.inStore(store, 'general'))
    ? readdirSync(archive.inStore(store, 'general/general')).filter((each) => each.startsWith(name))
    : [];

const folders = () => [archive.inStore('primary'), archive.inStore('replica')];
const unplugAll = () => folders().forEach((folder) => renameSync(folder, `${folder}-away`));
const plugAllIn = () => folders().forEach((folder) => renameSync(`${folder}-away`, folder));

it('waits, saying why, while no store is online, and refuses to start another ingest', async () => {
  const ingest = await ingestWith(delivery('waits'), 'store', unplugAll);
  await until(() => ingest.output.stderr.includes('Waiting: No store is online'));
  expect(await archive.json('ingest', delivery('other'))).toMatchObject({
    code: 2,
    error: { code: 'no-store-online' },
  });
  expect(readdirSync(join(archive.home, 'stores'))).toEqual(['primary-away', 'replica-away']);
  plugAllIn();
  expect(await ingest.answer()).toMatchObject({ code: 0, packages: [{ status: 'stored' }] });
});

it('reads the delivery again when a staged file has been spoilt', async () => {
  const ingest = await ingestWith(delivery('spoilt'), 'assemble', () => {
    const [staged] = readdirSync(join(archive.home, 'staging'));
    const files = join(archive.home, 'staging', staged, 'files');
    writeFileSync(join(files, readdirSync(files)[0]), 'spoilt');
  });
  const { code, packages } = await ingest.answer();
  expect(code).toBe(0);
  expect(await bagitComplaints(archive.inStore('primary', packages[0].path))).toEqual([]);
});

it('rejects a file that changes between the inventory and its reading', async () => {
  const source = delivery('changing');
  const ingest = await ingestWith(source, 'stage', () =>
    writeFileSync(join(source, 'masteres/uno.txt'), 'Still being copied'),
  );
  const { code, packages } = await ingest.answer();
  expect([code, packages[0].problems[0]]).toMatchObject([1, { code: 'file-changed', path: 'masteres/uno.txt' }]);
});

it('sets the work of a cancelled run aside, and stores it on a retry', async () => {
  const ingest = await ingestWith(delivery('cancelled'), 'store', unplugAll);
  await until(() => ingest.output.stderr.includes('Waiting'));
  const [, runId] = /^Run (\S+)/.exec(ingest.output.stderr);
  expect(await archive.json('runs', 'cancel', runId)).toMatchObject({
    code: 0,
    status: 'cancelled',
    works: { rejected: 1 },
  });
  expect(await ingest.answer()).toMatchObject({ code: 1, packages: [{ status: 'rejected' }] });
  plugAllIn();
  expect([shelf('primary', 'cancelled'), readdirSync(join(archive.home, 'staging'))]).toEqual([[], []]);

  expect(await archive.json('runs', 'retry', runId)).toMatchObject({ code: 0, packages: [{ status: 'stored' }] });
  expect(shelf('replica', 'cancelled')).toHaveLength(1);
});

describeWith(['root'], 'a disc that fills', () => {
  const disc = scratchFolder();

  it('makes the run wait with no partial package, until there is room', async () => {
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', disc]);
    try {
      mkdirSync(join(disc, 'store'));
      await archive.succeed('store', 'add', 'small', join(disc, 'store'));
      writeFileSync(join(disc, 'ballast'), Buffer.alloc(3_000_000));
      const ingest = archive.start('ingest', delivery('large', { 'a.txt': 'line\n'.repeat(400_000) }), '--json');
      await until(() => /Waiting: .*(full|room|free)/.test(ingest.output.stderr));
      expect(existsSync(join(disc, 'store/general'))).toBe(false);
      rmSync(join(disc, 'ballast'));
      const { code, stdout } = await ingest.ended;
      expect(code).toBe(0);
      expect(await bagitComplaints(join(disc, 'store', JSON.parse(stdout).packages[0].path))).toEqual([]);
    } finally {
      execFileSync('umount', ['--lazy', disc]);
    }
  });
});

it('goes on in the command’s own worker when the standing one is stopped', async () => {
  let stopping: Promise<{ code: number | null }>;
  const ingest = await ingestWith(delivery('handed over'), 'examine', () => void (stopping = worker.stop()));
  expect(await stopping).toMatchObject({ code: 0 });
  expect(await ingest.answer()).toMatchObject({ code: 0, packages: [{ status: 'stored' }] });
});

it('leaves a run for the next start on Ctrl-C', async () => {
  const ingest = await ingestWith(delivery('interrupted'), 'arrange', ({ child }) => child.kill('SIGINT'));
  expect(await ingest.ended).toMatchObject({
    code: 130,
    stdout: '',
    stderr: expect.stringContaining('goes on at the next start'),
  });
  expect(shelf('primary', 'interrupted')).toEqual([]);
  await archive.succeed('ingest', delivery('next'));
  expect(shelf('primary', 'interrupted')).toHaveLength(1);
});
