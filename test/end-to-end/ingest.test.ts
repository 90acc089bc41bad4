import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { jpeg, tiff } from '../support/media';
import { describeWith } from '../support/requirements';
import { until } from '../support/until';

const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

let archive: TestArchive;
let cloud: Awaited<ReturnType<TestArchive['addS3Store']>>;

beforeAll(async () => {
  archive = await newArchive();
  cloud = await archive.addS3Store();
  await archive.standBy();
});

describe.each([
  ['library', 'objetos/derivados/jpeg'],
  ['media-art', 'objetos/derivados'],
])('a book, in the %s profile', (profile, derivatives) => {
  let source: string;
  let before: object;
  let answer;
  let folder: string;

  beforeAll(async () => {
    source = delivery(`Año 1901 ${profile}`, {
      'TIFF/hoja 1.TIF': await tiff({ seed: 1 }),
      'TIFF/hoja 2.TIF': await tiff({ seed: 2 }),
      'JPEG/hoja 1.jpg': await jpeg({ seed: 1 }),
      'JPEG/Thumbs.db': 'litter',
      'vacía/': '',
    });
    before = treeOf(source);
    answer = await archive.json(
      'ingest',
      source,
      '--profile',
      profile,
      '--fonds',
      'Fondo antiguo',
      '--collection',
      profile,
    );
    folder = archive.inStore('primary', answer.packages[0].path);
  });

  it('is stored under its fonds and collection, and the delivery is left as it was', () => {
    const [{ id }] = answer.packages;
    expect(answer).toMatchObject({ code: 0, runId: expect.any(String) });
    expect(answer.packages).toMatchObject([
      { source, status: 'stored', path: `Fondo_antiguo/${profile}/Ano_1901_${profile}-${id}` },
    ]);
    expect(answer.packages[0].problems).toContainEqual(
      expect.objectContaining({ severity: 'warning', path: 'JPEG/Thumbs.db' }),
    );
    expect(treeOf(source)).toEqual(before);
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  });

  it('has its files where the norm puts them', () => {
    const named = (path) =>
      readdirSync(join(folder, 'data', path)).map((name) => name.replace(/-[0-9a-f-]{36}/, '-UUID'));
    expect(named('objetos/masteres')).toEqual(['hoja_1-UUID.tif', 'hoja_2-UUID.tif']);
    expect(named(derivatives)).toEqual(['hoja_1-UUID.jpg']);
    expect(named('logs_datos_sip')).toEqual(['Id_form_fich.txt', 'listado.txt', 'sip_estr_crp.txt', 'tab_corp.txt']);
  });

  it('is valid for bagit.py, for md5sum and for validate', async () => {
    expect(await bagitComplaints(folder)).toEqual([]);
    execFileSync('md5sum', ['--check', '--strict', 'manifest-md5.txt', 'tagmanifest-md5.txt'], { cwd: folder });
    expect(danglingReferences(metsFileOf(folder))).toEqual([]);
    expect(await archive.json('validate', folder)).toMatchObject({
      code: 0,
      valid: true,
      isPackage: true,
      problems: [],
    });
  });

  describeWith(['xmllint', 'schemas'], 'its METS', () => {
    it('is valid for xmllint', async () => expect(await schemaComplaints(metsFileOf(folder))).toEqual([]));
  });

  it('has the same bytes in every store', async () => {
    const { path } = answer.packages[0];
    const downloaded = scratchFolder();
    for await (const { name } of cloud.client.listObjectsV2(cloud.bucket, `${path}/`, true)) {
      writeTree(downloaded, {
        [name]: Buffer.concat(await (await cloud.client.getObject(cloud.bucket, name)).toArray()),
      });
    }
    const primary = treeOf(folder, { times: false });
    expect(treeOf(archive.inStore('replica', path), { times: false })).toEqual(primary);
    expect(treeOf(join(downloaded, path), { times: false })).toEqual(primary);
  });

  it('is listed in CHECK, which is a valid bag', async () => {
    const list = readFileSync(archive.inStore('replica', 'CHECK/data/check_aip.txt'), 'utf8');
    expect(list).toContain(`${md5(readFileSync(join(folder, 'manifest-md5.txt')))} ${answer.packages[0].path}\n`);
    expect(await bagitComplaints(archive.inStore('replica', 'CHECK'))).toEqual([]);
  });

  it('is in the catalogue, under its identifier, a prefix and its path', async () => {
    const { id, path } = answer.packages[0];
    const [bytes, files] = /Payload-Oxum: (\d+)\.(\d+)/
      .exec(readFileSync(join(folder, 'bag-info.txt'), 'utf8'))
      .slice(1)
      .map(Number);
    const [list, byPrefix, byPath] = await Promise.all(
      [['list'], ['show', id.slice(0, 8)], ['show', folder]].map((args) => archive.json('packages', ...args)),
    );
    expect(list.packages).toContainEqual(
      expect.objectContaining({ id, path, title: `Año 1901 ${profile}`, version: 1, files, bytes }),
    );
    expect(byPath).toEqual(byPrefix);
    expect(byPath.copies.map(({ store }) => store)).toEqual(['primary', 'replica', 'cloud']);
    expect(byPath.contents.filter(({ path }) => path.endsWith('.tif')).map(({ puid }) => puid)).toEqual([
      'fmt/353',
      'fmt/353',
    ]);
  });

  it('has a true history, in which a check that did not run is not performed', async () => {
    const { events } = await archive.json('events', '--package', answer.packages[0].id);
    const of = (type) => events.filter((event) => event.type === type);
    expect(of('virus check').map(({ outcome }) => outcome)).toEqual(Array(3).fill('not performed'));
    expect(of('format identification')[0].agents).toContainEqual(expect.objectContaining({ name: 'Siegfried' }));
    expect(
      of('replication')
        .map(({ store }) => store)
        .sort(),
    ).toEqual(['cloud', 'primary', 'replica']);
    expect(events.at(-1)).toMatchObject({ type: 'ingestion', outcome: 'success' });
    expect(events.at(-1).agents).toContainEqual(expect.objectContaining({ type: 'person', name: 'operator' }));
    for (const { dateTime } of events) expect(Math.abs(Date.now() - Date.parse(dateTime))).toBeLessThan(15 * 60_000);
  });
});

it('knows a work that is stored already, and stores it anew only when told to', async () => {
  const source = delivery('twice');
  const [first] = (await archive.succeed('ingest', source)).packages;
  expect(await archive.json('ingest', source)).toMatchObject({
    code: 0,
    packages: [{ status: 'duplicate', id: first.id, path: first.path }],
  });
  const [again] = (await archive.succeed('ingest', source, '--again')).packages;
  expect(again.status).toBe('stored');
  expect(parseInt(again.id.slice(3, 8), 16)).toBe(parseInt(first.id.slice(3, 8), 16) + 1);
});

it('makes one package of a work that two commands bring at once', async () => {
  const source = delivery('at once');
  const answers = await Promise.all([1, 2].map(() => archive.succeed('ingest', source)));
  expect(answers[0].packages[0].id).toBe(answers[1].packages[0].id);
  expect(await archive.sql(`SELECT id FROM "Package" WHERE title = 'at once'`)).toHaveLength(1);
});

it('describes the works of an --each from the CSV beside them, and names a file that belongs to none', async () => {
  const deposit = writeTree(scratchFolder(), {
    'metadata.csv': 'folder;dc.title\r\ncaja 10;Cartas\r\ncaja 2;Planos\r\n',
    'albarán.txt': 'Two boxes.',
    'caja 10/a.txt': 'letter',
    'caja 2/a.txt': 'plan',
  });
  const { packages, problems } = await archive.succeed('ingest', '--each', deposit);
  const titles = await archive.sql('SELECT title FROM "Package" WHERE id = ANY($1) ORDER BY array_position($1, id)', [
    packages.map(({ id }) => id),
  ]);
  expect(titles).toEqual([{ title: 'Planos' }, { title: 'Cartas' }]);
  expect(problems).toMatchObject([{ code: 'outside-any-work', path: join(deposit, 'albarán.txt') }]);
});

it('ingests from an s3:// prefix, and keeps the keys out of everything that it records', async () => {
  await cloud.client.putObject(cloud.bucket, 'inbox/from the cloud/masteres/a.txt', 'A leaf.');
  const source = `s3://${cloud.bucket}/inbox/from the cloud?endpoint=${cloud.endpoint}`;
  const [{ id, status }] = (await archive.succeed('ingest', source, '--title', 'From the cloud')).packages;
  const { path } = await archive.succeed('restore', id, '--to', scratchFolder());
  expect([status, readFileSync(join(path, 'masteres/a.txt'), 'utf8')]).toEqual(['stored', 'A leaf.']);

  const recorded = await archive.sql(
    `SELECT e::text FROM "Event" e UNION ALL SELECT r::text FROM "Run" r UNION ALL SELECT s::text FROM "Store" s`,
  );
  for (const key of Object.values(cloud.env)) expect(JSON.stringify(recorded)).not.toContain(key);
});

it('goes on without a store that is unplugged, writes nothing to its mount point, and says so', async () => {
  const replica = archive.inStore('replica');
  renameSync(replica, `${replica}-away`);
  mkdirSync(replica);
  try {
    const [{ status, path, problems }] = (await archive.succeed('ingest', delivery('unplugged'))).packages;
    expect(status).toBe('stored');
    expect(problems).toContainEqual(
      expect.objectContaining({ code: 'store-offline', message: expect.stringContaining('replica') }),
    );
    expect(existsSync(archive.inStore('primary', path, 'bagit.txt'))).toBe(true);
    expect(readdirSync(replica)).toEqual([]);
  } finally {
    renameSync(`${replica}-away`, replica);
  }
});

it('tells in a check what it would do, and keeps nothing of it', async () => {
  const source = delivery('checked', { 'Año.TXT': 'text', '.DS_Store': 'litter', 'foto.jpg': await jpeg() });
  const state = () =>
    archive.sql(
      'SELECT (SELECT count(*) FROM "Event") events, (SELECT count(*) FROM "Run") runs, "lastPackage" FROM "Depositor"',
    );
  const before = await state();
  const answer = await archive.json('check', source);
  expect(answer).toMatchObject({ code: 0, packages: [{ source, status: 'acceptable', removals: ['.DS_Store'] }] });
  expect(answer.packages[0].renames).toEqual([{ from: 'Año.TXT', to: 'masteres/Ano.txt' }]);
  expect(answer.packages[0].conversions).toEqual([{ path: 'foto.jpg', to: 'TIFF' }]);
  expect(await state()).toEqual(before);
});

it('returns at once with --detach, and the run can be followed', async () => {
  const { runId } = await archive.succeed('ingest', delivery('detached'), '--detach');
  await until(async () => (await archive.sql('SELECT status FROM "Run" WHERE id = $1', [runId]))[0].status === 'done');
  const shown = await archive.json('runs', 'show', runId.slice(0, 8));
  expect(shown).toMatchObject({ id: runId, works: { stored: 1 }, packages: [{ status: 'stored' }] });
  expect(shown.packages[0].steps.map(({ name }) => name)).toEqual([
    'inventory',
    'stage',
    'claim',
    'arrange',
    'examine',
    'normalize',
    'assemble',
    'store',
    'register',
  ]);
});
