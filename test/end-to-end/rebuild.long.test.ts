import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { verifyLog } from '../../apps/services/audit';
import { connectCatalogue } from '../../infra/catalogue/database';
import { applyMigrations } from '../../infra/catalogue/migrate';
import { awaitedStoresAtHand, takeInStore } from '../../infra/ledger/take-in';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { metsFileOf, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { until } from '../support/until';

const TABLES = {
  Package: 'id',
  File: '"packageId", path, since',
  Depositor: 'number',
  PlanVersion: 'name, version',
  FormatNote: 'puid',
  Agent: 'id',
  Segment: 'number',
};

let bucket, shelf, behind, atlasFolder, atlas, codex, lost;

async function tablesOf(archive) {
  const tables = {};
  for (const [table, order] of Object.entries(TABLES)) {
    const rows = await archive.sql(`SELECT to_jsonb(t) - 'takenIn' AS row FROM "${table}" AS t ORDER BY ${order}`);
    tables[table] = rows.map(({ row }) => row);
  }
  return tables as Record<keyof typeof TABLES, object[]>;
}

function copyOf(store) {
  const copy = join(scratchFolder(), 'store');
  cpSync(store, copy, { recursive: true });
  return copy;
}

const emptyHome = () => newArchive({ env: bucket.env });
const segmentsIn = (store) =>
  readdirSync(join(store, 'ADMIN/eventos')).map((name) => join(store, 'ADMIN/eventos', name));

/** Answers the events that were logged since. */
async function expectNothingLost(archive) {
  expect(await archive.succeed('packages', 'list')).toEqual(lost.packages);
  const { events } = await archive.succeed('events');
  expect(events.slice(0, lost.events.length)).toEqual(lost.events);
  const tables = await tablesOf(archive);
  expect({ ...tables, Segment: tables.Segment.slice(0, lost.tables.Segment.length) }).toEqual(lost.tables);
  return events.slice(lost.events.length).map(({ detail }) => detail);
}

// An archive whose home is then deleted. `behind` is the store "shelf" as it was halfway.
beforeAll(async () => {
  const archive = await newArchive();
  shelf = join(scratchFolder(), 'shelf');
  await archive.succeed('store', 'add', 'shelf', shelf, '--site', 'Annex');
  bucket = await archive.addS3Store();
  const worker = await archive.standBy();
  const records = writeTree(scratchFolder(), {
    'two.xml': dublinCore('Atlas, revised'),
    'three.xml': dublinCore('Atlas, final'),
  });

  atlasFolder = delivery('Atlas');
  [atlas] = (await archive.succeed('ingest', atlasFolder)).packages;
  await archive.succeed('metadata', 'update', atlas.id, join(records, 'two.xml'));
  behind = copyOf(shelf);

  await archive.succeed('metadata', 'update', atlas.id, join(records, 'three.xml'));
  await archive.succeed('depositor', 'add', 'Museum of Prints', '--contact', 'The registry');
  [codex] = (await archive.succeed('ingest', delivery('Codex'))).packages;
  const spoilt = delivery('Spoilt', {
    'masteres/uno.txt': 'One\n',
    'masteres.md5': `${'0'.repeat(32)}  masteres/uno.txt\n`,
  });
  expect((await archive.json('ingest', spoilt)).packages).toMatchObject([{ status: 'rejected' }]);
  await archive.succeed('formats', 'edit', 'x-fmt/111', 'risk=medium');
  await worker.stop();

  const { events } = await archive.succeed('events');
  lost = { packages: await archive.succeed('packages', 'list'), events, tables: await tablesOf(archive) };
  rmSync(archive.home, { recursive: true });
}, 600_000);

describe('rebuild', () => {
  it('gives the same catalogue from S3, with the archive’s own settings', async () => {
    const archive = await emptyHome();
    rmSync(archive.home, { recursive: true });
    expect(await archive.json('rebuild', '--from', bucket.url)).toMatchObject({
      code: 0,
      store: 'cloud',
      packages: 2,
      problems: [],
      awaited: [{ name: 'primary' }, { name: 'replica' }, { name: 'shelf', url: shelf }],
    });
    expect(await expectNothingLost(archive)).toEqual(['Catalogue rebuilt from store cloud']);
    expect(readFileSync(join(archive.home, 'legajo.yaml'), 'utf8')).toContain('"Test Library"');
    expect(await archive.json('rebuild', '--from', shelf)).toMatchObject({
      code: 2,
      error: { code: 'home-not-empty' },
    });
  });

  it('finishes after a kill, restores, and goes on with the next number', async () => {
    const [archive, store] = [await emptyHome(), copyOf(shelf)];
    const untouched = [treeOf(store), treeOf(shelf)];
    expect(await archive.json('rebuild', '--from', join(store, 'ADMIN'))).toMatchObject({
      error: { code: 'not-a-store' },
    });
    await applyMigrations(archive.env.DATABASE_URL);
    const catalogue = connectCatalogue(archive.env.DATABASE_URL);
    // It is killed while it waits for one package's lock, with the log and the other package read.
    await catalogue.locks.with(`package ${codex.id}`, async () => {
      const first = archive.start('rebuild', '--from', store);
      await until(async () => (await archive.sql('SELECT FROM "Package"')).length === 1);
      await first.kill();
    });
    await catalogue.close();
    expect((await archive.run('packages', 'list')).stderr).toContain('Run "legajo rebuild" again');

    await archive.succeed('rebuild', '--from', store);
    expect(await expectNothingLost(archive)).toEqual(['Catalogue rebuilt from store shelf']);
    expect(treeOf(store)).toEqual(untouched[0]);

    const [worker, target] = [await archive.standBy(), scratchFolder()];
    await archive.succeed('restore', atlas.id, '--to', target);
    expect(treeOf(join(target, 'Atlas'))).toEqual(treeOf(atlasFolder));
    const { packages } = await archive.succeed('ingest', atlasFolder, delivery('Next'));
    expect(packages).toMatchObject([{ status: 'duplicate' }, { id: expect.stringMatching(/^00100004-/) }]);
    await worker.stop();
    expect(await verifyLog(await contextOf(archive))).toMatchObject({ intact: true, unsealed: 0 });
    expect(treeOf(shelf)).toEqual(untouched[1]);
  }, 300_000);

  it('saves what it can from a damaged store, and takes the rest from another', async () => {
    const [archive, store] = [await emptyHome(), copyOf(shelf)];
    appendFileSync(segmentsIn(store)[1], ' ');
    appendFileSync(metsFileOf(join(store, codex.path)), ' ');
    appendFileSync(join(store, 'ADMIN/versiones', atlas.id, 'v1/bag-info.txt'), ' ');
    writeFileSync(join(store, 'ADMIN/registro/depositantes.json'), '{');
    const answer = await archive.json('rebuild', '--from', store);
    expect(answer).toMatchObject({ code: 1, packages: 1 });
    expect(answer.problems.map(({ code }) => code).sort()).toEqual([
      'package-unusable',
      'register-damaged',
      'segment-unusable',
      'version-unusable',
    ]);
    expect(await archive.sql('SELECT "lastPackage" FROM "Depositor"')).toEqual([{ lastPackage: 3 }]);

    const context = await contextOf(archive);
    const [cloud] = await awaitedStoresAtHand(context.archive);
    expect(await takeInStore(context.archive, cloud)).toEqual({ segments: 1, packages: 2, problems: [] });
    await expectNothingLost(archive);
  });

  it('takes the version before one that was not committed, and finds a package inside another', async () => {
    const [archive, store] = [await emptyHome(), copyOf(shelf)];
    const commit = join(atlas.path, 'tagmanifest-sha256.txt');
    cpSync(join(behind, commit), join(store, commit));
    const inside = `${atlas.path}/1901/${basename(codex.path)}`;
    mkdirSync(join(store, atlas.path, '1901'));
    renameSync(join(store, codex.path), join(store, inside));
    await archive.succeed('rebuild', '--from', store);
    expect(
      await archive.sql(
        'SELECT path, p.version, "changingTo" FROM "Package" p JOIN "Copy" ON "packageId" = id ORDER BY id',
      ),
    ).toEqual([
      { path: atlas.path, version: 2, changingTo: 3 },
      { path: inside, version: 1, changingTo: null },
    ]);
  });

  it('stops at a fork, with an alert, and overwrites nothing', async () => {
    const [archive, other] = [await emptyHome(), copyOf(shelf)];
    const store = copyOf(behind);
    // Here the sound copy stands for the store "primary".
    const rows = JSON.parse(readFileSync(join(other, 'ADMIN/registro/almacenes.json'), 'utf8')).rows;
    const idOf = (name) => rows.find((row) => row.name === name).id;
    const marker = join(other, 'ALMACEN.txt');
    writeFileSync(marker, readFileSync(marker, 'utf8').replace(idOf('shelf'), idOf('primary')));
    await archive.succeed('rebuild', '--from', store);
    await archive.succeed('depositor', 'add', 'Town Hall');
    await archive.succeed('store', 'set', 'primary', '--url', other);

    const before = treeOf(other);
    expect(await archive.run('store', 'online', 'primary')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('has forked'),
    });
    expect(treeOf(other)).toEqual(before);
    expect(await archive.sql(`SELECT severity FROM "Alert" WHERE cause = 'log-forked' AND "closedAt" IS NULL`)).toEqual(
      [{ severity: 'critical' }],
    );
    expect(await archive.sql(`SELECT state FROM "Store" WHERE name = 'primary'`)).toEqual([{ state: 'offline' }]);
    const context = await contextOf(archive);
    expect(await verifyLog(context)).toMatchObject({ intact: false });

    // The way out that the manual gives.
    mkdirSync(join(other, 'ADMIN/apartados/fork'), { recursive: true });
    for (const file of segmentsIn(other).slice(segmentsIn(behind).length))
      renameSync(file, join(other, 'ADMIN/apartados/fork', basename(file)));
    await archive.succeed('store', 'online', 'primary');
    expect(await archive.succeed('packages', 'list')).toEqual(lost.packages);
    expect(await verifyLog(context)).toMatchObject({ intact: true, unsealed: 0 });
    expect(await archive.sql(`SELECT FROM "Alert" WHERE cause = 'log-forked' AND "closedAt" IS NULL`)).toEqual([]);
  });

  it('loses nothing that another store holds, when it starts from one that was behind', async () => {
    const [archive, store] = [await emptyHome(), copyOf(behind)];
    // Its last package version is there, and the segment that tells of it is not.
    rmSync(segmentsIn(store).at(-1));
    const sealed = segmentsIn(store);
    expect(await archive.succeed('rebuild', '--from', store)).toMatchObject({ packages: 1 });
    expect((await archive.succeed('events', '--type', 'METADATA_MODIFICATION')).events).toHaveLength(1);
    await archive.succeed('store', 'set', 'shelf', '--medium', 'RAID');
    expect(segmentsIn(store)).toEqual(sealed);

    await archive.succeed('store', 'sync');
    const since = await expectNothingLost(archive);
    expect(since.slice(0, 3)).toEqual([
      'Catalogue rebuilt from store shelf',
      'The medium of store shelf set to RAID',
      'Store cloud taken in',
    ]);
    expect(existsSync(join(store, codex.path, 'bagit.txt'))).toBe(true);
    expect(await verifyLog(await contextOf(archive))).toMatchObject({ intact: true, stores: ['shelf', 'cloud'] });
  }, 300_000);
});
