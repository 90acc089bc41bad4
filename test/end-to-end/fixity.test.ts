import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { bagitComplaints } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { freshBucket, type S3Server, startS3Server } from '../support/s3-server';

const WORKS = ['flipped', 'cut', 'deleted', 'gone', 'mets', 'forged', 'everywhere', 'lost', 'sound'] as const;
const DAMAGED_STORES = ['cloud', 'primary'] as const;

const digest = (algorithm: string, bytes: Buffer | string) => createHash(algorithm).update(bytes).digest('hex');

/** A store as an intruder reaches it, with no code of ours. */
interface Hands {
  list(folder: string): Promise<string[]>;
  read(path: string): Promise<Buffer>;
  write(path: string, bytes: Buffer | string): Promise<unknown>;
  remove(path: string): Promise<unknown>;
}

function handsOnFolder(root: string): Hands {
  return {
    list: async (folder) =>
      (fs.existsSync(join(root, folder)) ? fs.readdirSync(join(root, folder), { recursive: true }) : [])
        .map((path) => join(folder, String(path)))
        .filter((path) => fs.statSync(join(root, path)).isFile())
        .sort(),
    read: async (path) => fs.readFileSync(join(root, path)),
    async write(path, bytes) {
      const before = fs.statSync(join(root, path), { throwIfNoEntry: false });
      writeTree(root, { [path]: bytes });
      if (before) fs.utimesSync(join(root, path), before.atime, before.mtime);
    },
    remove: async (path) => fs.rmSync(join(root, path)),
  };
}

function handsOnBucket({ client, bucket }: Awaited<ReturnType<typeof freshBucket>>): Hands {
  return {
    list: async (folder) =>
      (await client.listObjectsV2(bucket, `${folder}/`, true).toArray()).map(({ name }) => name).sort(),
    read: async (path) => Buffer.concat(await (await client.getObject(bucket, path)).toArray()),
    write: (path, bytes) => client.putObject(bucket, path, Buffer.from(bytes)),
    remove: (path) => client.removeObject(bucket, path),
  };
}

let archive: TestArchive;
let server: S3Server;
let stores: Record<'primary' | 'replica' | 'cloud', Hands>;
const works = {} as Record<(typeof WORKS)[number], { id: string; path: string; files: string[]; leaves: string[] }>;

async function contentOf(store: Hands, folder = 'general') {
  const entries = (await store.list(folder)).map(async (path) => [path, digest('md5', await store.read(path))]);
  return Object.fromEntries(await Promise.all(entries));
}

async function flip(store: Hands, path: string) {
  const bytes = await store.read(path);
  bytes[3] ^= 1;
  await store.write(path, bytes);
}

const told = (findings: { store: string; kind: string; storePath: string; repaired: boolean }[]) =>
  findings.map(({ store, kind, storePath, repaired }) => `${store} ${kind} ${storePath} ${repaired}`).sort();

const eventsOf = (runId: string, type: string, outcome: string) =>
  archive.sql('SELECT * FROM "Event" WHERE "runId" = $1 AND type = $2 AND outcome = $3', [runId, type, outcome]);

const openAlerts = async (packageId: string) =>
  (
    await archive.sql(
      `SELECT cause, severity FROM "Alert" WHERE key LIKE 'fixity:%' AND "closedAt" IS NULL AND "packageId" = $1 ORDER BY 1`,
      [packageId],
    )
  ).map(({ cause, severity }) => `${severity} ${cause}`);

const damagedCopies = async (packageId: string) =>
  (await archive.sql('SELECT FROM "Copy" WHERE damaged AND "packageId" = $1', [packageId])).length;

beforeAll(async () => {
  [archive, server] = await Promise.all([newArchive(), startS3Server()]);
  const bucket = await freshBucket(server);
  Object.assign(archive.env, bucket.env);
  await archive.succeed('store', 'add', 'cloud', bucket.url);
  await archive.standBy();
  stores = {
    primary: handsOnFolder(archive.inStore('primary')),
    replica: handsOnFolder(archive.inStore('replica')),
    cloud: handsOnBucket(bucket),
  };
  const deposit = scratchFolder();
  for (const name of WORKS) delivery(name, undefined, deposit);
  for (const { source, id, path } of (await archive.succeed('ingest', '--each', deposit)).packages) {
    const files = await stores.replica.list(path);
    const leaves = files.filter((file) => file.includes('/masteres/'));
    works[basename(source) as keyof typeof works] = { id, path, files, leaves };
  }
}, 300_000);

afterAll(() => server.stop());

describe('an archive with every kind of damage', () => {
  const STRAYS = () => [
    `${works.sound.path}/data/objetos/Thumbs.db`,
    `${works.sound.path}/notes/año.txt`,
    'general/x.txt',
    `ADMIN/versiones/${works.sound.id}/v7/x.txt`,
    'ADMIN/versiones/other/x.txt',
  ];
  const BEING_WRITTEN = 'general/general/half/data/a.txt';
  const damage: [store: string, kind: string, path: string][] = [];
  let sound: Record<string, string>;
  let lostBytes: Buffer;

  const expected = (repaired: boolean) =>
    [
      ...damage.map(([store, kind, path]) => `${store} ${kind} ${path} ${repaired}`),
      ...Object.keys(stores).map((store) => `${store} changed ${works.lost.leaves[0]} false`),
      ...DAMAGED_STORES.flatMap((store) => STRAYS().map((path) => `${store} unexpected ${path} false`)),
    ].sort();

  it('is first found sound, every byte of it, with one event for each copy', async () => {
    sound = await contentOf(stores.replica);
    const sizes = Object.keys(sound).map((path) => fs.statSync(archive.inStore('replica', path)).size);
    const answer = await archive.json('fixity', 'run');

    expect(answer).toMatchObject({ code: 0, findings: [], skippedStores: [] });
    expect(answer.checked).toEqual({
      packages: WORKS.length,
      copies: 3 * WORKS.length,
      files: 3 * sizes.length,
      bytes: 3 * sizes.reduce((sum, size) => sum + size),
    });
    expect(await eventsOf(answer.runId, 'fixity check', 'success')).toHaveLength(3 * WORKS.length);
  });

  it('has each fault named, and nothing touched, with --no-repair', async () => {
    for (const name of DAMAGED_STORES) {
      const store = stores[name];
      const note = (kind: string, ...paths: string[]) => paths.forEach((path) => damage.push([name, kind, path]));
      const mets = works.mets.files.find((path) => path.includes('/data/mets-')) ?? '';
      await flip(store, works.flipped.leaves[0]);
      await store.write(works.cut.leaves[0], (await store.read(works.cut.leaves[0])).subarray(0, 5));
      await store.write(mets, (await store.read(mets)).toString().replace('Test Library', 'Best Library'));
      await flip(store, 'CHECK/data/check_aip.txt');
      note('changed', works.flipped.leaves[0], works.cut.leaves[0], mets, 'CHECK/data/check_aip.txt');
      note('changed', ...(await forge(store, works.forged)));
      for (const path of [works.deleted.leaves[0], ...works.gone.files]) await store.remove(path);
      note('missing', works.deleted.leaves[0], ...works.gone.files);
      for (const path of [...STRAYS(), BEING_WRITTEN]) await store.write(path, 'stray');
    }
    fs.rmSync(archive.inStore('primary', works.gone.path), { recursive: true });
    lostBytes = await stores.primary.read(works.lost.leaves[0]);
    for (const [at, [name, store]] of Object.entries(stores).entries()) {
      await flip(store, works.lost.leaves[0]);
      await flip(store, works.everywhere.files[at]);
      damage.push([name, 'changed', works.everywhere.files[at]]);
    }
    await archive.sql(
      `INSERT INTO "Delivery" (id, "runId", position, source, name, operator, "packagePath")
       SELECT $1, id, 99, 'half', 'half', 'operator', 'general/general/half' FROM "Run" WHERE kind = 'ingest'`,
      [randomUUID()],
    );
    expect(await bagitComplaints(archive.inStore('primary', works.forged.path))).toEqual([]);
    const before = await Promise.all(Object.values(stores).map((store) => contentOf(store)));

    const answer = await archive.json('fixity', 'run', '--no-repair');

    expect(answer.code).toBe(1);
    expect(told(answer.findings)).toEqual(expected(false));
    expect(await Promise.all(Object.values(stores).map((store) => contentOf(store)))).toEqual(before);
    expect(await stores.primary.list('ADMIN/apartados')).toEqual([]);
    expect(await openAlerts(works.cut.id)).toEqual(['warning damage', 'warning damage']);
    expect(await damagedCopies(works.cut.id)).toBe(2);
  });

  it('is repaired wherever one store has the file whole, and keeps the damaged bytes', async () => {
    const flipped = await stores.cloud.read(works.flipped.leaves[0]);
    const lost = digest('md5', await stores.cloud.read(works.lost.leaves[0]));

    const { code, runId, findings } = await archive.json('fixity', 'run');

    expect(code).toBe(1);
    expect(told(findings)).toEqual(expected(true));
    expect(findings).toContainEqual(
      expect.objectContaining({ package: works.cut.id, path: works.cut.leaves[0].slice(works.cut.path.length + 1) }),
    );
    expect(await contentOf(stores.replica)).toEqual({ ...sound, [works.lost.leaves[0]]: lost });
    for (const name of DAMAGED_STORES) {
      const strays = [...STRAYS(), BEING_WRITTEN].filter((path) => path.startsWith('general'));
      const kept = Object.fromEntries(strays.map((path) => [path, digest('md5', 'stray')]));
      expect(await contentOf(stores[name])).toEqual({ ...sound, ...kept, [works.lost.leaves[0]]: lost });
      const aside = await stores[name].list(`ADMIN/apartados/${runId}`);
      expect(await stores[name].read(`ADMIN/apartados/${runId}/${works.flipped.leaves[0]}`)).toEqual(flipped);
      expect(aside.filter((path) => path.includes(works.lost.path))).toEqual([]);
    }
    expect(await eventsOf(runId, 'fixity check', 'failure')).toHaveLength(damage.length + 3);
    expect(await eventsOf(runId, 'recovery', 'success')).toHaveLength(damage.length);
    expect(await openAlerts(works.cut.id)).toEqual(Array(2).fill('warning damage-repaired'));
    expect(await openAlerts(works.lost.id)).toEqual(Array(3).fill('critical no-good-copy'));
    expect([await damagedCopies(works.everywhere.id), await damagedCopies(works.lost.id)]).toEqual([0, 3]);
  });

  it('heals the lost file once one store has it back, and closes the critical alerts', async () => {
    await stores.cloud.write(works.lost.leaves[0], lostBytes);
    for (const name of DAMAGED_STORES) for (const path of STRAYS()) await stores[name].remove(path);

    const { code, stdout } = await archive.run('fixity', 'run');

    expect(code).toBe(1);
    expect(stdout).toMatch(/replica +changed +yes +general\/general\/lost-/);
    expect(stdout).toContain('2 findings, 2 repaired.');
    expect(await openAlerts(works.lost.id)).toEqual(Array(2).fill('warning damage-repaired'));
    expect([await openAlerts(works.cut.id), await openAlerts(works.sound.id)]).toEqual([[], []]);
    expect(await damagedCopies(works.lost.id)).toBe(0);
  });
});

it('checks each copy at its own version, earlier files included, and leaves one that is changing', async () => {
  const { id, path } = works.mets;
  const [old, shelved] = [await stores.primary.read(`${path}/bag-info.txt`), `ADMIN/versiones/${id}/v1/bag-info.txt`];
  await archive.sql(`UPDATE "File" SET until = 1 WHERE "packageId" = $1 AND path = 'bag-info.txt'`, [id]);
  await archive.sql(
    `INSERT INTO "File" ("packageId", path, since, size, md5, sha256) VALUES ($1, 'bag-info.txt', 2, 6, $2, $3)`,
    [id, digest('md5', 'second'), digest('sha256', 'second')],
  );
  const change = (set: string, store: string) =>
    archive.sql(`UPDATE "Copy" SET ${set} FROM "Store" WHERE id = "storeId" AND name = $2 AND "packageId" = $1`, [
      id,
      store,
    ]);
  await change('version = 2', 'primary');
  await change('"changingTo" = 2', 'cloud');
  await stores.primary.write(`${path}/bag-info.txt`, 'second');
  await stores.primary.write(shelved, 'spoilt');
  await stores.cloud.write(`${path}/bag-info.txt`, 'half way');

  const answer = await archive.json('fixity', 'run', '--package', id);

  expect(told(answer.findings)).toEqual([`primary changed ${shelved} true`]);
  expect(answer.checked).toMatchObject({ packages: 1, copies: 2 });
  expect(await stores.primary.read(shelved)).toEqual(old);
  expect(await stores.replica.read(`${path}/bag-info.txt`)).toEqual(old);
  expect(String(await stores.cloud.read(`${path}/bag-info.txt`))).toBe('half way');
});

it('calls a file that cannot be read unreadable, and neither damaged nor verified', async () => {
  const { id, leaves } = works.sound;
  const place = archive.inStore('replica', leaves[0]);
  const verified = () => archive.sql('SELECT * FROM "Copy" WHERE "packageId" = $1 ORDER BY "storeId"', [id]);
  const before = await verified();
  fs.renameSync(place, join(archive.home, 'away'));
  fs.mkdirSync(place);

  const answer = await archive.json('fixity', 'run', '--store', 'replica', '--package', id);

  fs.rmdirSync(place);
  fs.renameSync(join(archive.home, 'away'), place);
  expect(told(answer.findings)).toEqual([`replica unreadable ${leaves[0]} false`]);
  expect(await verified()).toEqual(before);
  expect(await eventsOf(answer.runId, 'fixity check', 'not performed')).toHaveLength(1);
  expect(await openAlerts(id)).toEqual(['warning unreadable-files']);
});

it('skips an empty mount point and a stopped S3 server, with no finding and no write', async () => {
  fs.renameSync(archive.inStore('replica'), join(archive.home, 'unplugged'));
  fs.mkdirSync(archive.inStore('replica'));
  await server.halt();

  const answer = await archive.json('fixity', 'run');

  expect(answer).toMatchObject({ code: 0, findings: [], checked: { copies: WORKS.length } });
  expect(answer.skippedStores.sort()).toEqual(['cloud', 'replica']);
  expect(fs.readdirSync(archive.inStore('replica'))).toEqual([]);
  expect(await archive.json('fixity', 'show')).toMatchObject({ runId: answer.runId, checked: answer.checked });
});

it('closes the alerts of a store once it is retired', async () => {
  expect(await openAlerts(works.sound.id)).toEqual(['warning unreadable-files']);
  await archive.sql(`UPDATE "Store" SET state = 'retired' WHERE name <> 'primary'`);

  expect(await archive.json('fixity', 'run', '--package', works.cut.id)).toMatchObject({ code: 0, skippedStores: [] });

  expect(await openAlerts(works.sound.id)).toEqual([]);
});

/** Alters a file, and every manifest with it, so that the bag is valid. Answers with all that it changed. */
async function forge(store: Hands, { path, leaves }: { path: string; leaves: string[] }) {
  const changed: string[] = [];
  async function replace(file: string, bytes: Buffer, listedIn?: string) {
    const old = await store.read(file);
    await store.write(file, bytes);
    changed.push(file);
    for (const algorithm of listedIn ? ['md5', 'sha256'] : []) {
      const manifest = `${path}/${listedIn}-${algorithm}.txt`;
      const text = String(await store.read(manifest)).replace(digest(algorithm, old), digest(algorithm, bytes));
      await replace(manifest, Buffer.from(text), listedIn === 'manifest' ? 'tagmanifest' : undefined);
    }
  }
  await replace(leaves[0], (await store.read(leaves[0])).reverse(), 'manifest');
  return [...new Set(changed)];
}
