import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { replicationOutcome, startRetirement, startSync } from '../../apps/services/replication';
import { amendStore, setStoreState } from '../../apps/services/store-changes';
import { addStore, summariseStores } from '../../apps/services/stores';
import { sharedQueueOf } from '../../apps/worker/queues';
import { createRun } from '../../infra/catalogue/runs';
import { updateBooks } from '../../infra/catalogue/store-books';
import { workflowIdOfRun } from '../../workflows/names';
import { type Relay, startRelay } from '../infra/s3/relay';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, metsFileOf, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { describeWith } from '../support/requirements';
import { freshBucket } from '../support/s3-server';
import { until } from '../support/until';

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let worker: Awaited<ReturnType<TestArchive['standBy']>>;
let bucket: Awaited<ReturnType<typeof freshBucket>>;
let relay: Relay;
/** In the order in which a sync takes them. */
let packages: { id: string; path: string }[];
let added: string[] = [];

beforeAll(async () => {
  bucket = await freshBucket();
  relay = await startRelay(bucket.endpoint);
  archive = await newArchive({ env: bucket.env });
  worker = await archive.standBy();
  context = await contextOf(archive);
  const deposit = scratchFolder();
  for (const name of ['one', 'two']) delivery(name, undefined, deposit);
  delivery('three', { 'masteres/a.txt': 'line\n'.repeat(60_000), 'masteres/b.txt': 'A short leaf.\n' }, deposit);
  packages = (await archive.succeed('ingest', deposit, '--each')).packages.sort((a, b) => a.id.localeCompare(b.id));
});

/** Each test starts with the two first stores, both sound. */
afterEach(async () => {
  relay.reset();
  await archive.sql(`UPDATE "Store" SET state = CASE WHEN name = ANY($1) THEN 'retired' ELSE state END`, [added]);
  await archive.sql('UPDATE "Copy" SET damaged = false');
  added = [];
  for (const mend of mends.splice(0)) mend();
});

afterAll(() => relay.close());

const mends: (() => void)[] = [];

/** Flips a bit in the nth master of a package. */
function damage(root: string, { path }: { path: string }, nth: number) {
  const masters = join(root, path, 'data/objetos/masteres');
  const file = join(masters, readdirSync(masters).sort()[nth]);
  const sound = readFileSync(file);
  writeFileSync(file, Buffer.from([sound[0] ^ 1, ...sound.subarray(1)]));
  const mend = () => writeFileSync(file, sound);
  mends.push(mend);
  return { path: file.slice(root.length + 1), mend };
}

async function newStore(kind: 'folder' | 'S3') {
  const name = `${kind}-${randomUUID().slice(0, 8)}`;
  const folder = join(scratchFolder(), name);
  await addStore(context, {
    name,
    url: kind === 'S3' ? `s3://${bucket.bucket}/${name}?endpoint=${relay.endpoint}` : folder,
  });
  added.push(name);

  /** A folder with what it holds now, fetched by no code of ours. */
  async function contents() {
    if (kind === 'folder') return folder;
    rmSync(folder, { recursive: true, force: true });
    const objects = await bucket.client.listObjectsV2(bucket.bucket, `${name}/`, true).toArray();
    for (const { name: key } of objects)
      writeTree(dirname(folder), { [key]: await buffer(await bucket.client.getObject(bucket.bucket, key)) });
    return folder;
  }
  return { name, folder, contents };
}

async function outcomeOf(starting: ReturnType<typeof startSync>) {
  const run = await starting;
  expect(await context.engine.ended(run, new AbortController().signal)).toBeUndefined();
  return replicationOutcome(context, run.id);
}

const sync = (name?: string) => outcomeOf(startSync(context, name));
const holdingsOf = (root: string) => ['general', 'CHECK'].map((top) => treeOf(join(root, top), { times: false }));
const expectWhole = (root: string) => expect(holdingsOf(root)).toEqual(holdingsOf(archive.inStore('primary')));
const summaryOf = async (name: string) => (await summariseStores(context)).find((store) => store.name === name);
const eventsIn = (store: string, type: string) =>
  archive.sql('SELECT * FROM "Event" WHERE store = $1 AND type = $2 ORDER BY position', [store, type]);
const copiedTo = async (store: string) => (await eventsIn(store, 'replication')).map(({ packageId }) => packageId);
const hangUp = ({ response }) => response.destroy();

it('tells the operator to sync a new store, and does so', async () => {
  const folder = join(scratchFolder(), 'vault');
  added.push('vault');
  expect((await archive.run('store', 'add', 'vault', folder)).stdout).toContain(
    'It lacks 3 packages. Run "legajo store sync vault".',
  );
  const { code, stdout } = await archive.run('store', 'sync', 'vault');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^vault +3 +0 +0 +0 /m)]);
  expectWhole(folder);
  expect(await bagitComplaints(join(folder, 'CHECK'), ...packages.map(({ path }) => join(folder, path)))).toEqual([]);
  expect(await sync('vault')).toMatchObject({ allIsWell: true, stores: [{ copied: 0, bytes: 0 }] });
  expect(await copiedTo('vault')).toEqual(packages.map(({ id }) => id));
});

it('catches up every store across several histories, and adopts what is there already', async () => {
  const [cloud, disc] = [await newStore('S3'), await newStore('folder')];
  execFileSync('cp', ['-r', archive.inStore('primary', 'general'), disc.folder]);
  rmSync(join(disc.folder, packages[1].path), { recursive: true });
  const kept = treeOf(join(disc.folder, packages[0].path));

  const run = { id: randomUUID(), kind: 'replication' } as const;
  await createRun(context.archive.catalogue.db, { ...run, request: {}, startedBy: 'operator' });
  const first = await context.engine.client.workflow.start('replicate', {
    workflowId: workflowIdOfRun(run.id),
    taskQueue: sharedQueueOf(context.archive),
    args: [{ runId: run.id, batchesAtOnce: 2 }],
  });
  expect(await outcomeOf(Promise.resolve(run))).toMatchObject({
    problems: [],
    stores: [{ copied: 0 }, { copied: 0 }, { name: cloud.name, copied: 3 }, { name: disc.name, copied: 1, adopted: 2 }],
  });
  expect((await first.describe()).runId).not.toBe(first.firstExecutionRunId);
  expectWhole(await cloud.contents());
  expectWhole(disc.folder);
  expect(treeOf(join(disc.folder, packages[0].path))).toEqual(kept);
});

it('writes nothing to an empty mount point or to a server that is down, and catches up when they return', async () => {
  const [cloud, disc] = [await newStore('S3'), await newStore('folder')];
  renameSync(disc.folder, `${disc.folder}-away`);
  mkdirSync(disc.folder);
  await expect(startSync(context, disc.name)).rejects.toMatchObject({ code: 'store-offline' });
  // The server goes in the middle of the second package.
  relay.on(
    new RegExp(`^PUT .*${packages[1].id}/data/mets`),
    (exchange) => (relay.on(/^/, hangUp), hangUp(exchange)),
    1,
  );

  expect(await sync()).toMatchObject({
    allIsWell: true,
    stores: [{}, {}, { copied: 1, failed: 0, skipped: expect.stringContaining('Cannot reach') }, { copied: 0 }],
    problems: [cloud, disc].map(({ name }) => ({ code: 'store-offline', message: expect.stringContaining(name) })),
  });
  expect(readdirSync(disc.folder)).toEqual([]);
  expect(existsSync(join(await cloud.contents(), packages[1].path, 'bagit.txt'))).toBe(false);

  relay.reset();
  rmdirSync(disc.folder);
  renameSync(`${disc.folder}-away`, disc.folder);
  expect(await sync()).toMatchObject({ problems: [], stores: [{}, {}, { copied: 2 }, { copied: 3 }] });
  expectWhole(await cloud.contents());
  expectWhole(disc.folder);
});

it.each(['folder', 'S3'] as const)('never spreads damage to a %s store', async (kind) => {
  const store = await newStore(kind);
  const [primary, replica] = [archive.inStore('primary'), archive.inStore('replica')];
  const [lost, pieced] = packages;
  const sound = treeOf(join(primary, pieced.path), { times: false });
  const [{ path }, { mend }] = [damage(primary, lost, 0), damage(replica, lost, 0)];
  const [inPrimary] = [damage(primary, pieced, 0), damage(replica, pieced, 1)];
  const openAlerts = () => archive.sql(`SELECT * FROM "Alert" WHERE cause = 'no-sound-source' AND "closedAt" IS NULL`);

  expect(await sync(store.name)).toMatchObject({
    allIsWell: false,
    stores: [{ copied: 2, failed: 1 }],
    problems: [
      { code: 'copy-changed', path, message: expect.stringContaining('primary') },
      { code: 'copy-changed', path, message: expect.stringContaining('replica') },
      { code: 'no-good-copy', path: lost.path, message: expect.stringContaining(path) },
      { code: 'copy-changed', path: inPrimary.path },
    ],
  });
  const folder = await store.contents();
  expect(existsSync(join(folder, lost.path))).toBe(false);
  expect(treeOf(join(folder, pieced.path), { times: false })).toEqual(sound);
  expect(await openAlerts()).toMatchObject([{ severity: 'critical', packageId: lost.id }]);
  expect(await archive.sql('SELECT FROM "Copy" WHERE damaged')).toHaveLength(3);

  mend();
  expect(await sync(store.name)).toMatchObject({ stores: [{ copied: 1, failed: 0 }] });
  expect(await bagitComplaints(join(await store.contents(), lost.path))).toEqual([]);
  expect(await openAlerts()).toEqual([]);
});

describeWith(['root'], 'a store with too little room', () => {
  it('is left with no partial package, and the next store is served', async () => {
    const disc = scratchFolder();
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=320k', 'tmpfs', disc]);
    try {
      await addStore(context, { name: 'small', url: disc });
      added.push('small');
      await newStore('folder');
      expect(await sync()).toMatchObject({
        allIsWell: false,
        stores: [{}, {}, { skipped: expect.stringContaining('Make room') }, { copied: 3 }],
        problems: [{ code: 'disc-full' }],
      });
      expect(existsSync(join(disc, packages.find(({ path }) => path.includes('three')).path))).toBe(false);
    } finally {
      execFileSync('umount', ['--lazy', disc]);
    }
  });
});

it('uses no store that is set offline, follows a disc that is mounted elsewhere, and logs each change', async () => {
  const { name, folder } = await newStore('folder');
  expect(await archive.json('store', 'offline', name)).toMatchObject({ code: 0, state: 'offline', online: false });
  const before = treeOf(folder);
  expect(await sync()).toMatchObject({ allIsWell: true, problems: [{ code: 'store-offline', severity: 'warning' }] });
  expect(treeOf(folder)).toEqual(before);

  const moved = `${folder}-moved`;
  renameSync(folder, moved);
  await expect(amendStore(context, name, { url: folder + '-typo' })).rejects.toMatchObject({ code: 'not-this-store' });
  await expect(amendStore(context, name, { url: archive.inStore('replica') })).rejects.toMatchObject({
    code: 'store-overlaps',
  });
  await expect(setStoreState(context, 'nowhere', 'online')).rejects.toMatchObject({ code: 'unknown-store' });
  await archive.succeed('store', 'set', name, '--url', moved, '--site', 'North annex');
  await amendStore(context, name, { site: '', medium: 'LTO' });
  await setStoreState(context, name, 'online');
  await setStoreState(context, name, 'online');

  expect(await summaryOf(name)).toMatchObject({ online: true, url: moved, site: null, medium: 'LTO', behind: 3 });
  expect((await eventsIn(name, 'administration')).slice(1).map(({ detail }) => detail)).toEqual([
    `Store ${name} set offline`,
    `The url of store ${name} set to ${moved}`,
    `The site of store ${name} set to North annex`,
    `The site of store ${name} cleared`,
    `The medium of store ${name} set to LTO`,
    `Store ${name} set online`,
  ]);
});

describe('a store that a rebuild left awaited', () => {
  async function awaitedStore() {
    const store = await newStore('folder');
    const { id } = await summaryOf(store.name);
    execFileSync('cp', ['-r', archive.inStore('primary', 'general'), store.folder]);
    await archive.sql(`UPDATE "Store" SET state = 'offline' WHERE id = $1`, [id]);
    await updateBooks(context.archive.catalogue.db, id, { standing: 'awaited' });
    return { ...store, id };
  }

  it('is taken in by a sync, which writes no package again', async () => {
    const { name } = await awaitedStore();
    expect(await sync(name)).toMatchObject({ problems: [], stores: [{ adopted: 3, bytes: 0 }] });
    expect(await summaryOf(name)).toMatchObject({ online: true, packages: 3, behind: 0 });
  });

  it('is attached at another place and under another name, and its copies are read before they are adopted', async () => {
    const { id, folder } = await awaitedStore();
    const moved = `${folder}-moved`;
    renameSync(folder, moved);
    const { path } = damage(moved, packages[0], 0);
    added.push('annex');
    expect(await addStore(context, { name: 'annex', url: moved })).toMatchObject({ id, problems: [] });
    expect(await sync('annex')).toMatchObject({
      stores: [{ id, copied: 0, adopted: 2, failed: 1 }],
      problems: [{ code: 'copy-changed', path }],
    });
  });
});

describe('retiring a store', () => {
  it('copies, verifies every copy in the new one, writes that into its PREMIS, and deletes nothing', async () => {
    const [old, cloud] = [await newStore('folder'), await newStore('S3')];
    await sync(old.name);
    const before = treeOf(old.folder);
    expect(await archive.json('store', 'retire', old.name, '--to', cloud.name)).toMatchObject({
      code: 0,
      stores: [{ name: cloud.name, copied: 3 }],
      retirement: { store: old.name, verified: 3, retired: true },
    });
    expectWhole(await cloud.contents());
    const checks = (await eventsIn(cloud.name, 'fixity check')).slice(0, packages.length);
    expect(checks).toMatchObject(packages.map(({ id }) => ({ packageId: id, outcome: 'success' })));
    for (const [at, { path }] of packages.entries()) {
      expect(readFileSync(metsFileOf(join(cloud.folder, path)), 'utf8')).toContain(checks[at].id);
    }
    expect(await bagitComplaints(...packages.map(({ path }) => join(cloud.folder, path)))).toEqual([]);
    expect(treeOf(old.folder)).toEqual(before);
    expect(await summaryOf(old.name)).toMatchObject({ state: 'retired', online: false });
    await expect(startRetirement(context, cloud.name, old.name)).rejects.toMatchObject({ code: 'store-retired' });
    await expect(startRetirement(context, cloud.name, cloud.name)).rejects.toMatchObject({ code: 'same-store' });
  });

  it('refuses while a copy in the new one is damaged', async () => {
    const { path } = damage(archive.inStore('replica'), packages[1], 0);
    expect(await outcomeOf(startRetirement(context, 'primary', 'replica'))).toMatchObject({
      allIsWell: false,
      retirement: { verified: 2, retired: false },
      problems: [
        { code: 'copy-changed', path },
        { code: 'retirement-refused', message: expect.stringContaining(packages[1].path) },
      ],
    });
    expect(await summaryOf('primary')).toMatchObject({ state: 'online' });
    expect((await eventsIn('primary', 'administration')).at(-1)).toMatchObject({ outcome: 'failure' });
    expect(await archive.sql('SELECT FROM "Package" WHERE version > 2')).toEqual([]);
  });

  it('refuses while the only copies are unplugged, and calls that no damage', async () => {
    const { name } = await newStore('folder');
    for (const store of ['primary', 'replica']) await setStoreState(context, store, 'offline');
    const outcome = await outcomeOf(startRetirement(context, 'primary', name));
    for (const store of ['primary', 'replica']) await setStoreState(context, store, 'online');
    expect(outcome.retirement).toMatchObject({ retired: false });
    expect(outcome.problems.map(({ code }) => code)).toEqual([
      ...packages.map(() => 'no-copy-online'),
      'retirement-refused',
    ]);
    expect(await archive.sql('SELECT FROM "Copy" WHERE damaged')).toEqual([]);
  });
});

it('goes on where it was killed, in the middle of a package', async () => {
  const cloud = await newStore('S3');
  const stalled = new RegExp(`^PUT .*${packages[1].id}/data/mets`);
  relay.on(stalled, () => {}, 1);
  const run = await startSync(context, cloud.name);
  await until(() => relay.requests(stalled).length > 0);
  await worker.kill();
  relay.reset();

  await archive.standBy();
  expect(await outcomeOf(Promise.resolve(run))).toMatchObject({ problems: [], stores: [{ copied: 3 }] });
  expect(relay.requests(new RegExp(packages[0].path))).toEqual([]);
  expectWhole(await cloud.contents());
  expect(await copiedTo(cloud.name)).toEqual(packages.map(({ id }) => id));
  expect(readdirSync(context.archive.stagingRoot)).toEqual([]);
});
