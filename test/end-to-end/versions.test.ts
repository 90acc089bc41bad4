import { createReadStream, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { startAttachment } from '../../apps/services/attachments';
import { campaignReport, startCampaign } from '../../apps/services/fixity';
import { startMetadataUpdate, startMetadataUpdates } from '../../apps/services/metadata';
import { showPackage } from '../../apps/services/packages';
import { startSync } from '../../apps/services/replication';
import { revisionOutcome, startRevisions } from '../../apps/services/revisions';
import { MARKER_FILE } from '../../domain/stores/marker';
import { PackageCopies } from '../../infra/archive/package-copies';
import { readPackage } from '../../infra/packages/read';
import { validateFolder } from '../../infra/packages/validate';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { png, tiff } from '../support/media';
import { describeWith } from '../support/requirements';
import { bagOfVersion, eventIdsIn, metsOf, objectsUnder, restored } from '../support/versions';

const mods = (title: string) =>
  `<mods xmlns="http://www.loc.gov/mods/v3" ID="record"><titleInfo><title>${title}</title></titleInfo></mods>`;
const RIGHTS = `<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="PUBLIC DOMAIN">
  <RightsDeclaration>Free to all.</RightsDeclaration></RightsDeclarationMD>`;
const CUSTODY = `<datos_custodia xmlns="http://galan.uc3m.es/~jroble/datos_custodia/"><institucion valor="Museo"/></datos_custodia>`;

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let bucket: Awaited<ReturnType<TestArchive['addS3Store']>>;
const deposit = scratchFolder();
const works: Record<string, { id: string; path: string }> = {};

beforeAll(async () => {
  archive = await newArchive();
  bucket = await archive.addS3Store();
  await archive.standBy();
  context = await contextOf(archive);
  const pictures = { 'masteres/hoja 1.png': await png(), 'masteres/hoja 2.tif': await tiff({ seed: 2 }) };
  delivery('herbal', { ...pictures, 'masteres/hoja 3.tif': await tiff({ seed: 3 }) }, deposit);
  delivery('by-hand', { 'masteres/a.tif': await tiff({ seed: 4 }), 'masteres/b.txt': 'Text.\n' }, deposit);
  delivery('away', { 'masteres/a.tif': await tiff({ seed: 6 }) }, deposit);
  for (const name of ['records', 'damaged', 'row-1', 'row-2']) delivery(name, undefined, deposit);
  for (const { id, path } of (await archive.succeed('ingest', '--each', deposit)).packages)
    works[/([^/]+)-[\da-f-]{36}$/.exec(path)[1]] = { id, path };
});

async function outcomeOf(starting: ReturnType<typeof startRevisions>) {
  const run = await starting;
  await context.engine.ended(run, new AbortController().signal);
  return (await revisionOutcome(context, run.id)).revisions;
}

const update = async (work: string, name: string, text: string) =>
  (await outcomeOf(startMetadataUpdate(context, works[work].id, { name, bytes: Buffer.from(text) })))[0];

const change = async (work: string, change: Parameters<typeof startRevisions>[1][0]['change']) =>
  (await outcomeOf(startRevisions(context, [{ packageId: works[work].id, change }])))[0];

const fileOf = async (work: string, use: string, stem: string) =>
  (await showPackage(context, works[work].id)).contents.find(
    (file) => file.use === use && file.path.includes(`/${stem}-`),
  );

const inPrimary = (work: string, ...path: string[]) => archive.inStore('primary', works[work].path, ...path);

const objectsInS3 = (work: string) => objectsUnder(bucket, `${works[work].path}/data/objetos`);

async function findingsOfCampaign(work: string) {
  const run = await startCampaign(context, { package: works[work].id });
  await context.engine.ended(run, new AbortController().signal);
  return (await campaignReport(context, run.id)).findings;
}

describe('a package that is converted, described anew and converted again', () => {
  const bags: Record<string, string[]> = { primary: [], cloud: [] };

  beforeAll(async () => {
    const to = async (stem: string, target: 'tiff' | 'jpeg') => ({
      objectId: (await fileOf('herbal', 'master image', stem)).objectId,
      target,
    });
    const first = await change('herbal', { kind: 'conversion', conversions: [await to('hoja_2', 'tiff')] });
    const second = await update('herbal', 'ficha nueva.xml', mods('Plants &amp; $&amp; &lt;herbs&gt;'));
    const conversions = [await to('hoja_1', 'tiff'), await to('hoja_2', 'tiff'), await to('hoja_3', 'jpeg')];
    const third = await change('herbal', { kind: 'conversion', conversions, reason: 'Plan 7' });
    expect([first, second, third]).toMatchObject(
      [2, 3, 4].map((version) => ({ status: 'done', version, problems: [] })),
    );
    for (const store in bags)
      for (const version of [1, 2, 3, 4])
        bags[store].push(await bagOfVersion(context, works.herbal.id, version, store));
  });

  it('has every version as a valid bag, in a folder and in S3', async () => {
    expect(await bagitComplaints(...bags.primary, ...bags.cloud, inPrimary('herbal'))).toEqual([]);
    for (const bag of [...bags.primary, inPrimary('herbal')]) {
      expect((await validateFolder(bag)).problems).toEqual([]);
      expect(danglingReferences(metsFileOf(bag))).toEqual([]);
    }
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  });

  describeWith(['xmllint', 'schemas'], 'against the schemas', () => {
    it('has a valid METS in every version', async () => {
      expect(await schemaComplaints(...bags.cloud.map(metsFileOf))).toEqual([]);
    });
  });

  it('loses no event, record or division, and takes in the events logged since', async () => {
    const texts = bags.cloud.map(metsOf);
    for (const [at, text] of texts.slice(0, -1).entries()) {
      const kept =
        /<premis:event>.*?<\/premis:event>|(?<=<mets:xmlData>\n)[^]*?(?=\n<\/mets:xmlData>)|<mets:div ID="_division\d+" TYPE="\w+"/g;
      expect(text.match(kept).filter((part) => !texts[at + 1].includes(part))).toEqual([]);
    }
    const logged = await archive.sql(`SELECT id, type FROM "Event" WHERE "packageId" = $1 ORDER BY position`, [
      works.herbal.id,
    ]);
    const last = logged.findLastIndex(({ type }) => type === 'information package creation');
    expect(eventIdsIn(texts[3]).sort()).toEqual(
      logged
        .slice(0, last + 1)
        .map(({ id }) => id)
        .sort(),
    );
    const types = logged.map(({ type }) => type);
    expect(types.filter((type) => /^migration|^METADATA_[MT]|^STRUCTMAP_M/.test(type))).toEqual([
      'migration',
      'STRUCTMAP_MODIFICATION',
      'METADATA_TRANSFORMATION',
      'migration',
      'migration',
      'STRUCTMAP_MODIFICATION',
    ]);
  });

  it('keeps the replaced files, the new record and the control files of each migration', () => {
    const names = (folder: string) =>
      readdirSync(inPrimary('herbal', 'data', folder))
        .map((name) => name.replace(/-[\da-f-]{36}/, ''))
        .sort();
    expect(names('objetos/masteres')).toEqual(['hoja_1.tif', 'hoja_2.tif', 'hoja_3.tif']);
    expect(names('objetos/originales')).toEqual(['hoja_1.png', 'hoja_1.tif', 'hoja_2.tif', 'hoja_2.tif']);
    expect(names('metadatos_recibidos/v3/mods')).toEqual(['ficha_nueva.xml']);
    expect(names('logs_datos_sip').filter((name) => /\d/.test(name))).toEqual([
      ...['01', '02', '03'].map((xx) => `listadoAIP_M${xx}.txt`),
      'migracion_metadatos02.txt',
      ...['sip_estr_crp', 'tab_corp'].flatMap((name) => ['01', '02', '03'].map((xx) => `${name}AIP_M${xx}.txt`)),
    ]);
    expect(readFileSync(inPrimary('herbal', 'data/logs_datos_sip/tab_corpAIP_M01.txt'), 'utf8')).toMatch(
      /^Codificación: UTF-8\r\nComentario: .+\r\nnormativa_AIP,SIPREDI_SGCB_2017\r\n/,
    );
  });

  it('stores no object twice, and repairs a moved one for every version that has it', async () => {
    const shelf = `ADMIN/versiones/${works.herbal.id}`;
    const inS3 = (await objectsUnder(bucket, shelf)).map(({ name }) => name);
    expect([...Object.keys(treeOf(archive.inStore('primary', shelf))), ...inS3].join()).not.toContain('/objetos');

    const { path } = await fileOf('herbal', 'original', 'hoja_2');
    writeFileSync(inPrimary('herbal', path), 'rot');
    expect(await findingsOfCampaign('herbal')).toMatchObject([{ store: 'primary', path, repaired: true }]);
    expect(await bagitComplaints(await bagOfVersion(context, works.herbal.id, 1, 'primary'))).toEqual([]);
  });

  it('restores the first delivery, or the newest files', async () => {
    expect(treeOf(await restored(context, works.herbal.id))).toEqual(treeOf(join(deposit, 'herbal')));
    const migrated = treeOf(await restored(context, works.herbal.id, true), { times: false });
    for (const page of [1, 2, 3])
      expect(migrated[`./masteres/hoja ${page}.tif`]).toBe(
        (await fileOf('herbal', 'master image', `hoja_${page}`)).sha256,
      );
  });

  it('reads back as the catalogue has it', async () => {
    const read = await readPackage(works.herbal.path, (path) => createReadStream(inPrimary('herbal', path)));
    const [{ metadata, bytes, ...row }] = await archive.sql(`SELECT * FROM "Package" WHERE id = $1`, [works.herbal.id]);
    expect(read.record).toEqual({ ...row, bytes: Number(bytes), title: 'Plants & $& <herbs>' });
    expect(read.metadata).toEqual(metadata);
    const { contents } = await showPackage(context, works.herbal.id);
    const byPath = (files: readonly { path: string }[]) => Object.fromEntries(files.map((file) => [file.path, file]));
    expect(byPath(read.files.map((file) => ({ ...file, since: expect.any(Number) })))).toEqual(byPath(contents));
    expect(readFileSync(archive.inStore('replica', 'CHECK/data/check_aip.txt'), 'utf8')).toContain(row.manifestMd5);
  });

  it('lists its versions', async () => {
    const { stdout } = await archive.run('packages', 'show', works.herbal.id);
    expect(stdout).toMatch(
      /\n1 .*Ingested\n2 .*operator +1 file converted to TIFF\n3 .*ficha nueva.xml\n4 .*JPEG: Plan 7\n/,
    );
  });
});

describe('a metadata update', () => {
  it('writes no object again, and keeps each record that it replaces', async () => {
    const inodes = () =>
      readdirSync(inPrimary('records', 'data/objetos/masteres')).map((name) => {
        const { ino, ctimeMs } = statSync(inPrimary('records', 'data/objetos/masteres', name));
        return [ino, ctimeMs];
      });
    const before = [inodes(), await objectsInS3('records')];
    const file = join(writeTree(scratchFolder(), { 'one.xml': mods('One') }), 'one.xml');
    expect(await archive.json('metadata', 'update', works.records.id, file)).toMatchObject({
      code: 0,
      revisions: [{ version: 2 }],
    });
    // At once, so that they must take turns. The second MODS has the ID of the first.
    const outcomes = await Promise.all([
      update('records', 'two.xml', mods('Two')),
      update('records', 'r.xml', RIGHTS),
      update('records', 'c.xml', CUSTODY),
    ]);
    expect(outcomes.map(({ version }) => version).sort()).toEqual([3, 4, 5]);
    expect(before[1]).toHaveLength(2);
    expect([inodes(), await objectsInS3('records')]).toEqual(before);

    const mets = metsOf(inPrimary('records'));
    expect(mets.match(/STATUS="[^"]*superseded"/g)).toHaveLength(4);
    expect(mets.match(/ ID="record"/g)).toHaveLength(1);
    expect(mets.match(/>METADATA_MODIFICATION</g)).toHaveLength(3);
    expect((await validateFolder(inPrimary('records'))).problems).toEqual([]);
    expect(await update('records', 'same.xml', RIGHTS)).toMatchObject({ status: 'unchanged', version: undefined });
    expect(await update('records', 'same.xml', mods('Two'))).toMatchObject({ status: 'unchanged' });
  });

  it('refuses what is no record', async () => {
    await expect(update('records', 'notes.txt', 'Nothing much')).rejects.toMatchObject({ code: 'not-a-record' });
  });

  it('takes a table, whole or not at all', async () => {
    const rows = `Package;Title;Creator\r\n${works['row-1'].id.toUpperCase()};"Año; 1";-Anon\r\n${works['row-2'].path};Two;\r\n`;
    const stray = `${works['row-2'].id.slice(0, -4)}0000;Three;\r\n`;
    await expect(startMetadataUpdates(context, { name: 't.csv', bytes: Buffer.from(rows + stray) })).rejects.toThrow(
      /t.csv: Line 4 names/,
    );

    const file = join(writeTree(scratchFolder(), { 't.csv': Buffer.from(rows, 'latin1') }), 't.csv');
    expect(await archive.json('metadata', 'update', '--csv', file)).toMatchObject({
      code: 0,
      revisions: [{ version: 2 }, { version: 2 }],
    });
    expect((await showPackage(context, works['row-1'].id)).title).toBe('Año; 1');
    expect(metsOf(inPrimary('row-1'))).toContain('>-Anon</dc:creator>');
  });
});

describe('a conversion by hand', () => {
  const attach = async (name: string, bytes: Buffer, object = 'a.tif') => {
    const path = join(writeTree(scratchFolder(), { [name]: bytes }), name);
    const order = { reference: works['by-hand'].id, object, path, tool: 'Darkroom 2' };
    return (await outcomeOf(startAttachment(context, order, new AbortController().signal)))[0];
  };
  const failed = (cause: RegExp) => ({ status: 'failed', problems: [{ message: expect.stringMatching(cause) }] });

  it('leaves the package as it was when the file is wrong, or when a conversion fails', async () => {
    const before = treeOf(archive.inStore('primary', 'general'));
    expect(await attach('other.tif', await tiff({ seed: 5 }))).toMatchObject(failed(/does not match its source/));
    expect(
      await attach(
        'a.png',
        await sharp(await tiff({ seed: 4 }))
          .png()
          .toBuffer(),
      ),
    ).toMatchObject(failed(/does not keep/));
    const objects = [await fileOf('by-hand', 'master image', 'a'), await fileOf('by-hand', 'master text', 'b')];
    const conversions = objects.map(({ objectId }) => ({ objectId, target: 'tiff' as const }));
    expect(await change('by-hand', { kind: 'conversion', conversions })).toMatchObject(
      failed(/b-.* was not converted to TIFF/),
    );
    expect(treeOf(archive.inStore('primary', 'general'))).toEqual(before);
  });

  it('is compared, and recorded with its tool', async () => {
    const file = join(writeTree(scratchFolder(), { 'A.TIF': await tiff({ seed: 4, compression: 'lzw' }) }), 'A.TIF');
    expect(
      await archive.json('packages', 'attach', works['by-hand'].id, 'a.tif', file, '--tool', 'Darkroom <2>'),
    ).toMatchObject({
      code: 0,
      revisions: [{ version: 2, problems: [] }],
    });
    expect(metsOf(inPrimary('by-hand'))).toMatch(
      /Converted by hand, with Darkroom &lt;2&gt;.*>success<.*Compared with its source/,
    );
    expect(readFileSync(join(await restored(context, works['by-hand'].id, true), 'masteres/a.tif'))).toEqual(
      readFileSync(file),
    );
    expect(await attach('again.tif', readFileSync(file))).toMatchObject(failed(/has been replaced/));
  });

  it('says so when no tool can compare it', async () => {
    expect(await attach('b.txt', Buffer.from('Text, recoded.\n'), 'b.txt')).toMatchObject({
      status: 'done',
      problems: [{ code: 'not-compared' }],
    });
  });
});

it('leaves offline stores behind, a folder and S3, where they are not damaged and catch up', async () => {
  const [replica, { client }] = [archive.inStore('replica'), bucket];
  const marker = Buffer.concat(await (await client.getObject(bucket.bucket, MARKER_FILE)).toArray());
  renameSync(replica, `${replica}-away`);
  await client.removeObject(bucket.bucket, MARKER_FILE);
  const { objectId } = await fileOf('away', 'master image', 'a');
  const outcomes = [
    await change('away', { kind: 'conversion', conversions: [{ objectId, target: 'tiff' }] }),
    await update('away', 'new.xml', dublinCore('New')),
    await change('away', { kind: 'events', reason: 'A store was retired' }),
  ];
  renameSync(`${replica}-away`, replica);
  await client.putObject(bucket.bucket, MARKER_FILE, marker);
  const problems = [{ code: 'store-behind' }, { code: 'store-behind' }];
  expect(outcomes).toMatchObject([2, 3, 4].map((version) => ({ version, problems })));

  const versions = async () => (await showPackage(context, works.away.id)).copies.map(({ version }) => version);
  const before = treeOf(inPrimary('away'));
  expect(await findingsOfCampaign('away')).toEqual([]);
  expect([await versions(), treeOf(inPrimary('away'))]).toEqual([[4, 1, 1], before]);

  await context.engine.ended(await startSync(context), new AbortController().signal);
  expect([await versions(), await findingsOfCampaign('away')]).toEqual([[4, 4, 4], []]);
  for (const folder of [works.away.path, `ADMIN/versiones/${works.away.id}`])
    expect(treeOf(join(replica, folder), { times: false })).toEqual(
      treeOf(archive.inStore('primary', folder), { times: false }),
    );
});

it('changes no damaged copy, and no package that has none sound', async () => {
  const { path } = await fileOf('damaged', 'master text', 'uno');
  writeFileSync(inPrimary('damaged', path), 'rot');
  expect(await update('damaged', 'new.xml', dublinCore('New'))).toMatchObject({
    version: 2,
    problems: [{ message: expect.stringMatching(/primary.*damaged/) }],
  });

  writeFileSync(archive.inStore('replica', works.damaged.path, path), 'rot');
  await bucket.client.removeObject(bucket.bucket, (await objectsInS3('damaged'))[0].name);
  expect(await update('damaged', 'new.xml', dublinCore('Newer'))).toMatchObject({
    status: 'failed',
    problems: [{ code: 'package-damaged' }],
  });
  expect(await showPackage(context, works.damaged.id)).toMatchObject({ version: 2, title: 'New' });
});

it('lets a reader tell a new version from damage', async () => {
  const { db } = context.archive.catalogue;
  const copies = await PackageCopies.of(context.archive, works['row-1']);
  expect(await copies.haveMoved(db)).toBe(false);
  expect(await update('row-1', 'meanwhile.xml', dublinCore('Meanwhile'))).toMatchObject({ status: 'done' });
  expect(await copies.haveMoved(db)).toBe(true);
});
