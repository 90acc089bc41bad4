import { hash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { showLinks } from '../../apps/services/package-links';
import { showPackage } from '../../apps/services/packages';
import { validateFolder } from '../../infra/packages/validate';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { has } from '../support/requirements';
import { bagOfVersion, eventIdsIn, metsOf, restored } from '../support/versions';

const EXAMPLE = resolve(__dirname, '../../examples/control-batches');
const BAG = 'general/fotografia/control_fotografia';
const AS_PHOTOGRAPHS = ['--profile', 'media-art', '--collection', 'fotografia', '--each'];

let archive, bucket, context, worker, bagId;
/** By the name of the delivered folder. */
const works: Record<string, { id: string; status: string; problems: { code: string; path?: string }[] }> = {};
/** All the control folders so far, as one tree. */
const delivered = join(scratchFolder(), 'control_fotografia');

const inPrimary = (...path: string[]) => archive.inStore('primary', BAG, ...path);
const ofBatches = ({ problems }) =>
  problems.filter(({ code }) => /batch|^control/.test(code)).map(({ code, path }) => `${code} ${path}`);
const batchesOf = async (name: string) =>
  (await showLinks(context, works[name].id)).controlBatches.map(({ batch }) => batch);

async function ingest(folder: string, ...options: string[]) {
  const answer = await archive.json('ingest', ...AS_PHOTOGRAPHS, ...options, folder);
  for (const work of answer.packages) works[basename(work.source)] = work;
  return answer;
}

/** A deposit whose folder `control` holds these files. */
function withControl(files: Record<string, string | Buffer>, deposit = scratchFolder()) {
  writeTree(join(deposit, 'control'), files);
  return deposit;
}

async function expectSound(version: number) {
  const bags = [inPrimary(), archive.inStore('replica', BAG), await bagOfVersion(context, bagId, version, 'cloud')];
  expect(await bagitComplaints(...bags)).toEqual([]);
  expect(new Set(bags.map((bag) => JSON.stringify(treeOf(bag, { times: false })))).size).toBe(1);
  if (has('xmllint') && has('schemas')) expect(await schemaComplaints(metsFileOf(inPrimary()))).toEqual([]);
  expect(danglingReferences(metsFileOf(inPrimary()))).toEqual([]);
  expect(await validateFolder(inPrimary())).toMatchObject({ isPackage: true, problems: [] });

  const info = readFileSync(inPrimary('bag-info.txt'), 'utf8');
  expect(info).toContain(`External-Identifier: ${bagId}\n`);
  expect(info).toContain(`Legajo-Package-Version: ${version}\n`);
  const line = `${hash('md5', readFileSync(inPrimary('manifest-md5.txt')))} ${BAG}\n`;
  expect(readFileSync(archive.inStore('primary', 'CHECK/data/check_aip.txt'), 'utf8')).toContain(line);
}

beforeAll(async () => {
  archive = await newArchive();
  bucket = await archive.addS3Store();
  worker = await archive.standBy();
  context = await contextOf(archive);
  await ingest(EXAMPLE);
  bagId = works.control_fotografia.id;
  cpSync(join(EXAMPLE, 'control_fotografia'), delivered, { recursive: true });
}, 600_000);

describe('a collection’s control batches', () => {
  it('become its control bag, in which every file has a UUID', async () => {
    expect(works.control_fotografia).toMatchObject({ status: 'stored', path: BAG });
    expect(ofBatches(works.control_fotografia)).toEqual([]);
    await expectSound(1);
    expect(readdirSync(inPrimary('data')).sort()).toEqual([
      ...['control_lote01', 'control_lote02', 'logs_datos_sip', 'mets-control_fotografia.xml'],
    ]);
    const withoutId = (name: string) => name.replace(new RegExp(`-${bagId.slice(0, 9)}[\\da-f-]{27}`), '-ID');
    expect(readdirSync(inPrimary('data/control_lote01')).map(withoutId).sort()).toEqual([
      ...['carta_grises-ID.tif', 'carta_grises-ID.txt', 'control_lote01_listfich-ID.txt'],
    ]);
    expect(treeOf(await restored(context, BAG))).toEqual(treeOf(join(EXAMPLE, 'control_fotografia')));
  });

  it('are linked to the works that they name, and both show it', async () => {
    expect([await batchesOf('Retrato'), await batchesOf('Paisaje')]).toEqual([['control_lote01'], ['control_lote02']]);
    expect(metsOf(inPrimary())).toContain(`<dc:relation>urn:uuid:${works.Retrato.id}</dc:relation>`);
    expect((await archive.run('packages', 'show', bagId)).stdout).toMatch(
      new RegExp(`control_lote02 covers +Paisaje \\(${works.Paisaje.id}\\)`),
    );
  });

  it('give the bag a new version when later ones come, and a name that fits two works links neither', async () => {
    const deposit = withControl({
      'Control Lote 3/LOTE3_LISTFICH.TXT': Buffer.from('UNO.TXT; Cañón.txt; tarde.txt', 'latin1'),
      'Control Lote 3/medidas/año 2018.txt': 'Delta E 1,2\n',
      'Control Lote 3/Thumbs.db': 'litter',
      'Control Lote 3/vacía/': '',
      'leeme.txt': 'Tercer envío.\n',
    });
    cpSync(join(delivered, 'control_lote01'), join(deposit, 'control/control_lote01'), { recursive: true });
    delivery('Una', undefined, deposit);
    delivery('Otra', { 'masteres/uno.txt': 'One\n', 'masteres/cañón.txt': 'Two\n' }, deposit);
    const [list, before] = ['Control Lote 3/LOTE3_LISTFICH.TXT', eventIdsIn(metsOf(inPrimary()))];
    const expected = ['outside-any-batch leeme.txt', `batch-name-ambiguous ${list}`, `batch-name-unmatched ${list}`];

    const checked = await archive.succeed('check', ...AS_PHOTOGRAPHS, deposit);
    expect(checked.packages.flatMap(ofBatches)).toEqual(expected);
    expect(await ingest(deposit)).toMatchObject({ code: 0 });
    expect(works.control).toMatchObject({ status: 'stored', id: bagId });
    expect(ofBatches(works.control)).toEqual(expected);
    await expectSound(2);
    expect(eventIdsIn(metsOf(inPrimary()))).toEqual(expect.arrayContaining(before));
    expect([await batchesOf('Una'), await batchesOf('Otra')]).toEqual([[], ['control_lote3']]);

    cpSync(join(deposit, 'control'), delivered, { recursive: true });
    expect(treeOf(await restored(context, bagId), { times: false })).toEqual(
      treeOf(delivered, { times: false, except: /Thumbs/ }),
    );
    expect(await bagitComplaints(await bagOfVersion(context, bagId, 1, 'cloud'))).toEqual([]);
  }, 600_000);

  it('are a duplicate when they come again, and link a work that comes after them', async () => {
    const deposit = scratchFolder();
    cpSync(delivered, join(deposit, 'control'), { recursive: true });
    delivery('Tarde', { 'masteres/tarde.txt': 'Late\n' }, deposit);
    expect(await ingest(deposit)).toMatchObject({ code: 0 });
    expect(works.control).toMatchObject({ status: 'duplicate', id: bagId });
    expect(await batchesOf('Tarde')).toEqual(['control_lote3']);
    expect(await showPackage(context, bagId)).toMatchObject({ version: 2 });
  }, 600_000);

  it('are held if a number comes again with other bytes, and are kept beside the first once accepted', async () => {
    const again = { 'control_lote01/control_lote01_listfich.txt': 'paisaje.tif\n', 'leeme.txt': 'Cuarto envío.\n' };
    const { code, runId } = await ingest(withControl(again));
    expect([code, works.control.status]).toEqual([1, 'held']);
    expect(ofBatches(works.control)).toContain('batch-number-reused control_lote01');
    expect(await showPackage(context, bagId)).toMatchObject({ version: 2 });

    await archive.succeed('runs', 'retry', runId, '--accept', 'The lamp was changed');
    await expectSound(3);
    expect([await batchesOf('Retrato'), await batchesOf('Paisaje')]).toEqual([
      ['control_lote01'],
      ['control_lote02', 'control_lote01_2'],
    ]);
    writeTree(delivered, {
      'control_lote01_2/control_lote01_listfich.txt': 'paisaje.tif\n',
      'leeme.txt': 'Cuarto envío.\n',
    });
    expect(treeOf(await restored(context, bagId), { times: false })).toEqual(
      treeOf(delivered, { times: false, except: /Thumbs/ }),
    );
  }, 600_000);

  it('are not put in another depositor’s bag, and nothing but a delivery changes theirs', async () => {
    await archive.succeed('depositor', 'add', 'Museo de ejemplo');
    await ingest(withControl({ 'control_lote09/a.txt': 'Theirs\n' }), '--depositor', 'Museo de ejemplo');
    expect([works.control.status, works.control.problems[0].code]).toEqual(['rejected', 'control-bag-taken']);

    const update = await archive.json('metadata', 'update', bagId, join(EXAMPLE, 'Retrato/metadatos/descripcion.xml'));
    expect(JSON.stringify(update)).toContain('is a control bag');
    await expectSound(3);
  }, 600_000);
});

describe('a control bag', () => {
  it('is repaired, in a folder and on S3', async () => {
    const chart = `data/control_lote01/${readdirSync(inPrimary('data/control_lote01')).sort()[0]}`;
    writeFileSync(inPrimary(chart), 'rot');
    await bucket.client.removeObject(bucket.bucket, `${BAG}/bag-info.txt`);
    const { findings } = await archive.json('fixity', 'run');
    expect(findings.map(({ store, kind }) => `${store} ${kind}`).sort()).toEqual(['cloud missing', 'primary changed']);
    await expectSound(3);
  }, 600_000);

  it('is copied to a new store, and exported under a name of its own', async () => {
    const [vault, out] = [scratchFolder(), scratchFolder()];
    await archive.succeed('store', 'add', 'vault', vault);
    await archive.succeed('store', 'sync', 'vault');
    await archive.succeed('export', '--query', 'control_lote3', '--to', out);
    const exported = join(out, `control_fotografia-${bagId}`);
    for (const copy of [join(vault, BAG), exported])
      expect(treeOf(copy, { times: false })).toEqual(treeOf(inPrimary(), { times: false }));
    expect((await validateFolder(exported)).problems).toEqual([]);

    rmSync(join(exported, 'data/control_lote02'), { recursive: true });
    expect((await validateFolder(exported)).problems).toContainEqual(expect.objectContaining({ severity: 'error' }));
  }, 600_000);

  it('is back after a rebuild from S3, with its versions and its links', async () => {
    await worker.stop();
    const rebuilt = await newArchive({ env: bucket.env });
    expect(await rebuilt.succeed('rebuild', '--from', bucket.url)).toMatchObject({ problems: [] });
    for (const query of [
      'SELECT * FROM "Package" ORDER BY id',
      'SELECT * FROM "File" ORDER BY "packageId", path, since',
    ])
      expect(await rebuilt.sql(query)).toEqual(await archive.sql(query));
    expect(await showLinks(await contextOf(rebuilt), bagId)).toEqual(await showLinks(context, bagId));
  }, 600_000);
});
