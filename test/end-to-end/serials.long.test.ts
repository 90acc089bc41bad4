import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { exportPackages } from '../../apps/services/exports';
import { restoreDelivery } from '../../apps/services/restore';
import { search } from '../../apps/services/search';
import { validateFolder } from '../../infra/packages/validate';
import { dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { pdf, tiff } from '../support/media';
import { has } from '../support/requirements';
import { freshBucket } from '../support/s3-server';
import { bagOfVersion } from '../support/versions';

const example = (path: string) => resolve(__dirname, '../../examples', path);
const md5 = (text: string | Buffer) => createHash('md5').update(text).digest('hex');
const statuses = ({ packages }) => packages.map(({ status }) => status);

let archive, context, serial, first, volumes, listing;

const folderOf = ({ path }) => archive.inStore('primary', path);
const metsOf = (stored) => readFileSync(metsFileOf(folderOf(stored)), 'utf8');
const versionOf = (stored, store = 'primary') =>
  Number(/Package-Version: (\d+)/.exec(readFileSync(archive.inStore(store, stored.path, 'bag-info.txt'), 'utf8'))?.[1]);

async function restored({ id }) {
  const to = scratchFolder() as never;
  return restoreDelivery(context, { reference: id, to, migrated: false });
}

async function expectSound(...packages) {
  const folders = packages.map(folderOf);
  expect(await bagitComplaints(...folders)).toEqual([]);
  if (has('xmllint') && has('schemas')) expect(await schemaComplaints(...folders.map(metsFileOf))).toEqual([]);
  for (const folder of folders) {
    expect(danglingReferences(metsFileOf(folder))).toEqual([]);
    expect((await validateFolder(folder)).problems).toEqual([]);
  }
}

beforeAll(async () => {
  archive = await newArchive();
  await archive.addS3Store();
  await archive.standBy();
  context = await contextOf(archive);
  serial = join(scratchFolder(), 'El Faro del Valle');
  cpSync(example('serial/El Faro del Valle'), serial, { recursive: true });
  writeTree(serial, {
    '1924/01/02/suma.md5': `${'0'.repeat(32)}  masteres/pagina 1.txt\n`,
    '1923/05/15/registro.xml': dublinCore('Extra de la riada'),
    '1923/notas.txt': 'Falta junio.\n',
    '1925/': '',
    'Thumbs.db': 'litter',
    'marc21/todo.md5': `${md5(readFileSync(join(serial, '1923/05/01/masteres/pagina 1.txt')))}  1923/05/01/masteres/pagina 1.txt\n`,
    'datos_custodia.xml': readFileSync(example('deposit/datos_custodia.xml')),
  });
  first = await archive.json('ingest', '--kind', 'serial', serial);
}, 600_000);

describe('a serial', () => {
  it('stores its issues inside one version of its title, in spite of a bad one', async () => {
    expect(first).toMatchObject({
      code: 1,
      packages: ['stored', 'stored', 'stored', 'rejected'].map((status) => ({ status })),
    });
    const [title, plain, described] = first.packages;
    expect(plain.path).toBe(`${title.path}/1923/05/01-${plain.id}`);
    expect(title.problems.map(({ code }) => code)).toContain('outside-any-part');
    expect(versionOf(title)).toBe(1);
    await expectSound(title, plain, described);

    const mets = metsOf(title);
    expect(
      [...mets.matchAll(/<mets:div [^>]*TYPE="(\w+)" LABEL="([^"]+)"/g)].map(([, ...found]) => found.join(' ')),
    ).toEqual(['periodical El Faro del Valle', 'YEAR 1923', 'MONTH 05', 'NUMBER 01', 'NUMBER 15']);
    expect(
      [...mets.matchAll(/<mets:mptr [^>]*href="([^"]+)"/g)].map(([, href]) => join(folderOf(title), 'data', href)),
    ).toEqual([plain, described].map((issue) => metsFileOf(folderOf(issue))));
    expect(mets).not.toContain('ID="_custody"');
  });

  it('describes an issue from its title only if it has no record, and hands custody down', () => {
    const [, plain, described] = first.packages;
    expect(metsOf(plain)).toMatch(/El Faro del Valle\. 1923\/05\/01[^]*>S0001</);
    expect(metsOf(described)).toContain('Extra de la riada');
    expect(metsOf(described)).not.toContain('>S0001<');
    expect(metsOf(plain)).toContain('ID="_custody" STATUS="supplied"');
    expect(plain.problems.map(({ code }) => code)).not.toContain('default-custody');
  });

  it('takes a retried issue in as a new version, and restores the whole tree', async () => {
    const [title, , , bad] = first.packages;
    writeFileSync(
      join(serial, '1924/01/02/suma.md5'),
      `${md5(readFileSync(join(serial, '1924/01/02/masteres/pagina 1.txt')))}  masteres/pagina 1.txt\n`,
    );
    const retried = await archive.succeed('runs', 'retry', bad.id);
    expect(statuses(retried)).toEqual(['stored', 'stored']);
    expect([versionOf(title), versionOf(title, 'replica')]).toEqual([2, 2]);
    await expectSound(...retried.packages);
    expect(treeOf((await restored(title)).path)).toEqual(treeOf(serial, { except: /Thumbs/ }));
  });

  it('is a duplicate when it comes again', async () => {
    expect(statuses(await archive.succeed('ingest', '--kind', 'serial', serial))).toEqual(Array(4).fill('duplicate'));
    expect(versionOf(first.packages[0])).toBe(2);
  });

  it('joins a later delivery by its control number, whatever its folder is called', async () => {
    const [title] = first.packages;
    const later = {
      'marc21/registro.xml': readFileSync(join(serial, 'marc21/registro.xml'), 'utf8').replace(
        'del Valle',
        '&amp; el Valle',
      ),
      // The name and the bytes of an issue of another month, and so no duplicate.
      'data/06/01/masteres/pagina 1.txt': readFileSync(join(serial, '1923/05/01/masteres/pagina 1.txt')),
      '1923/05/15/masteres/pagina 1.txt': 'Scanned again.\n',
    };
    const { packages } = await archive.succeed(
      'ingest',
      '--kind',
      'serial',
      writeTree(join(scratchFolder(), 'Faro'), later),
    );
    expect(packages).toMatchObject([{ status: 'stored', id: title.id }, { status: 'stored' }, { status: 'stored' }]);
    expect(packages[2].path).toBe(`${title.path}/data_/06/01-${packages[2].id}`);
    expect(versionOf(title)).toBe(3);
    expect(metsOf(title)).toContain('LABEL="El Faro &amp; el Valle"');
    await expectSound(...packages);

    const { path, problems } = await restored(title);
    rmSync(join(serial, '1923/05/15'), { recursive: true });
    expect(treeOf(path, { times: false })).toEqual(
      treeOf(writeTree(serial, later), { times: false, except: /Thumbs/ }),
    );
    expect(problems).toMatchObject([{ code: 'part-superseded', path: '1923/05/15' }]);
  });

  it('is found wanting by validate if a pointer or a part is gone', async () => {
    const [title] = first.packages;
    const copy = join(scratchFolder(), title.path);
    cpSync(folderOf(title), copy, { recursive: true });
    rmSync(join(copy, '1924'), { recursive: true });
    expect((await validateFolder(copy)).problems).toMatchObject([{ code: 'part-absent', severity: 'warning' }]);
    writeFileSync(metsFileOf(copy), metsOf(title).replace(/<mets:mptr [^>]*>/, ''));
    expect((await validateFolder(copy)).problems.map(({ code }) => code)).toContain('mets-part-wrong');
  });

  it('is refused under the profile for media art', async () => {
    expect(await archive.json('ingest', '--kind', 'serial', '--profile', 'media-art', serial)).toMatchObject({
      code: 2,
      error: { code: 'kind-not-in-profile' },
    });
  });
});

describe('a work in volumes', () => {
  const flora = example('multivolume/Flora de la comarca');

  it('is checked volume by volume, and not stored without a record, a volume or true checksums', async () => {
    const record = readFileSync(join(flora, 'registro.xml'));
    const faulty = writeTree(scratchFolder(), {
      'a/Tomo 1/uno.txt': 'One\n',
      'b/registro.xml': record,
      'b/masteres/uno.txt': 'One\n',
      'c/registro.xml': record,
      'c/Tomo 1/uno.txt': 'One\n',
      'c/todo.md5': `${md5('Two\n')}  Tomo 1/uno.txt\n`,
      'd/registro.xml': record,
      'd/Tomo 1/uno.txt': 'One\n',
    });
    const checked = await archive.json('check', '--kind', 'multivolume', '--each', faulty);
    expect(statuses(checked)).toEqual(['rejected', 'rejected', 'rejected', 'acceptable', 'acceptable']);
    expect(checked.packages.slice(0, 3).map(({ problems }) => problems[0].code)).toEqual([
      'no-description',
      'no-parts',
      expect.stringContaining('mismatch'),
    ]);
  });

  it('is a book of volumes', async () => {
    volumes = (await archive.succeed('ingest', '--kind', 'multivolume', flora)).packages;
    expect(volumes[2].path).toBe(`${volumes[0].path}/Tomo_2-${volumes[2].id}`);
    expect(metsOf(volumes[0])).toMatch(/TYPE="book"[^]*TYPE="volume" LABEL="Tomo 1"[^]*TYPE="volume" LABEL="Tomo 2"/);
    await expectSound(...volumes);
    expect(treeOf((await restored(volumes[0])).path)).toEqual(treeOf(flora));
  });
});

describe('a disc’s listings', () => {
  it('are filed apart under the disc’s name, with no description', async () => {
    const options = ['--kind', 'listing', '--collection', '2012-Prensa', '--each'];
    [listing] = (await archive.succeed('ingest', ...options, example('listing'))).packages;
    expect(listing.path).toBe(`general/CONTENIDO_DISCOS_ORIGEN/2012-Prensa/Disco_07-${listing.id}`);
    await expectSound(listing);
    expect(treeOf((await restored(listing)).path)).toEqual(treeOf(example('listing/Disco 07/base')));
  });
});

describe('discs that are merged', () => {
  let discs, works;

  beforeAll(async () => {
    discs = scratchFolder();
    cpSync(example('discs'), discs, { recursive: true });
    writeTree(discs, {
      'Disco 1/metadata.csv': 'folder,title\nSolo,Alone\nVario,At odds\n',
      'Disco 1/Romancero/masteres/nota, 100%.txt': 'On both.\n',
      'Disco 2/Romancero/masteres/nota, 100%.txt': 'On both.\n',
      'Disco 1/Romancero/Thumbs.db': 'one',
      'Disco 2/Romancero/Thumbs.db': 'another',
      'Disco 2/Romancero/vacía/': '',
      'Disco 2/Solo/uno.txt': 'On one.\n',
      'Disco 1/Vario/uno.txt': 'One.\n',
      'Disco 2/Vario/uno.txt': 'Two.\n',
    });
    works = (await archive.json('ingest', '--merge', join(discs, 'Disco 1'), join(discs, 'Disco 2'))).packages;
  }, 600_000);

  it('make one package of each work, unless they disagree', async () => {
    expect(statuses({ packages: works })).toEqual(['stored', 'stored', 'rejected']);
    expect(works[2].problems[0]).toMatchObject({ code: 'discs-disagree', path: 'uno.txt' });
    await expectSound(works[0], works[1]);
    expect(
      readFileSync(join(folderOf(works[0]), 'data/logs_datos_sip/correspondencia_archivos_txt.txt'), 'utf8'),
    ).toMatch(/^Disco 2,Romancero\/derivados\/hoja 1\.txt,\d{4}-/m);
  });

  it('are written again by restore, each as it came', async () => {
    const to = scratchFolder() as never;
    for (const { id } of works.slice(0, 2)) await restoreDelivery(context, { reference: id, to, migrated: false });
    for (const work of ['Disco 1/Romancero', 'Disco 2/Romancero', 'Disco 2/Solo'])
      expect(treeOf(join(to, work))).toEqual(treeOf(join(discs, work), { except: /Thumbs/ }));
    expect(readdirSync(join(to, 'Disco 1'))).toEqual(['Romancero']);
  });

  it('are found wanting by validate if a table is lost', async () => {
    const copy = join(scratchFolder(), works[0].path);
    cpSync(folderOf(works[0]), copy, { recursive: true });
    writeFileSync(join(copy, 'data/logs_datos_sip/correspondencia_archivos_xml.txt'), '# \r\n# \r\n');
    expect(JSON.stringify((await validateFolder(copy)).problems)).toMatch(/no disc has .{1,2}Romancero\/registro\.xml/);
  });

  it('need names of their own', async () => {
    const namesakes = ['Disco 1', 'Disco 2'].map((disc) => join(discs, disc, 'Vario'));
    expect(await archive.json('ingest', '--merge', ...namesakes)).toMatchObject({
      code: 2,
      error: { code: 'bad-merge' },
    });
  });
});

describe('a serial on several discs', () => {
  const VOZ = 'La Voz de la Sierra';
  let discs, title, issue, plain;

  beforeAll(async () => {
    discs = scratchFolder();
    cpSync(example('serial-on-discs'), discs, { recursive: true });
    writeTree(discs, {
      [`Disco TIFF/${VOZ}/1931/04/15/TIFF/0001 - cartaColor.tif`]: await tiff(),
      [`Disco JPEG/${VOZ}/1931/04/15/PDF/todo.001.pdf`]: pdf({ pages: ['One'] }),
      [`Disco JPEG/${VOZ}/1931/04/15/PDF/todo.002.pdf`]: pdf({ pages: ['Two'] }),
    });
    const paths = readdirSync(discs).map((disc) => join(discs, disc));
    [title, issue, plain] = (await archive.succeed('ingest', '--kind', 'serial', '--merge', ...paths)).packages;
  }, 600_000);

  it('has each issue whole, with the map that came on another disc than its pages', async () => {
    await expectSound(title, issue, plain);
    expect(versionOf(title)).toBe(1);
    expect(metsOf(issue)).toMatch(/LABEL="\[Portada\]">(<mets:fptr [^>]*>){3}<[^]*-fraccion1"[^]*-fraccion2"/);
    expect(metsOf(issue)).toContain('USE="color card"');
    expect(
      readFileSync(join(folderOf(issue), 'data/logs_datos_sip/correspondencia_archivos_alto.txt'), 'utf8'),
    ).toContain(`\nDisco JPEG,${VOZ}/1931/04/15/ALTO/0001.xml,`);
  });

  it('gives the discs back, and an issue alone in its place on them', async () => {
    const [whole, alone] = [(await restored(title)).path, (await restored(plain)).path];
    expect(readdirSync(whole)).toEqual(readdirSync(discs));
    for (const disc of readdirSync(discs))
      expect(treeOf(join(whole, disc, VOZ))).toEqual(treeOf(join(discs, disc, VOZ)));
    const path = `Disco JPEG/${VOZ}/1931/05/01`;
    expect(treeOf(join(alone, path))).toEqual(treeOf(join(discs, path)));
  });

  it('is joined by another library’s discs on S3, and by a plain folder', async () => {
    const record = readFileSync(join(discs, `Disco metadatos/${VOZ}/MARC21/registro.xml`), 'utf8');
    const onS3 = {
      'Caja 1/Voz/MARC21/otra.xml': record.replace('HEM-SIERRA', 'HEM-VALLE'),
      'Caja 1/Voz/1932/01/02/masteres/uno.txt': 'From the valley.\n',
      'Caja 2/Voz/1932/01/02/derivados/uno.txt': 'Its transcript.\n',
    };
    const { client, bucket, endpoint } = await freshBucket();
    for (const [key, text] of Object.entries(onS3)) await client.putObject(bucket, key, text);
    const urls = ['Caja 1', 'Caja 2/'].map((disc) => `s3://${bucket}/${disc}?endpoint=${endpoint}`);
    const { packages } = await archive.succeed('ingest', '--kind', 'serial', '--merge', ...urls);
    const loose = { 'MARC21/registro.xml': `${record}\n`, '1933/01/03/masteres/uno.txt': 'On no disc.\n' };
    await archive.succeed('ingest', '--kind', 'serial', writeTree(join(scratchFolder(), 'Voz'), loose));

    expect(versionOf(title)).toBe(3);
    await expectSound(...packages);
    const inForce = metsOf(title).match(/<mets:dmdSec ID="_description[^]*?<\/mets:dmdSec>/g);
    expect(inForce.join().match(/HEM-\w+/g)).toEqual(['HEM-SIERRA', 'HEM-VALLE']);
    expect(
      metsOf(title)
        .match(/(STRUCTMAP|METADATA)_MODIFICATION/g)
        .toSorted(),
    ).toEqual(['METADATA_MODIFICATION', 'STRUCTMAP_MODIFICATION', 'STRUCTMAP_MODIFICATION']);

    // The record that was replaced is no longer on its disc.
    rmSync(join(discs, `Disco metadatos/${VOZ}/MARC21/registro.xml`));
    writeTree(join(discs, VOZ), loose);
    for (const [key, text] of Object.entries(onS3)) writeTree(discs, { [key.replace('Voz', VOZ)]: text });
    expect(treeOf((await restored(title)).path, { times: false })).toEqual(treeOf(discs, { times: false }));
  });

  it('has every version of its title on S3 too', async () => {
    const bags = await Promise.all([1, 2, 3].map((version) => bagOfVersion(context, title.id, version, 'cloud')));
    expect(await bagitComplaints(...bags)).toEqual([]);
    expect(readFileSync(metsFileOf(bags[2]), 'utf8')).toBe(metsOf(title));
  });

  it('finds an issue by its title’s record, though it has one of its own', async () => {
    const found = async (query) => (await search(context, { query })).results.map(({ id }) => id);
    expect(metsOf(issue)).not.toContain('Trashumancia');
    expect(await found('subject:trashumancia')).toEqual(expect.arrayContaining([title.id, issue.id, plain.id]));
    expect(await found('trashumancia extraordinario')).toEqual([issue.id]);
  });

  it('exports its title as a bag by itself, and its issues with it by a query', async () => {
    const alone = await exportPackages(context, { references: [title.id], to: scratchFolder() });
    const [{ path }] = alone.packages;
    expect(await bagitComplaints(path)).toEqual([]);
    expect((await validateFolder(path)).problems.map(({ code }) => code)).toEqual(Array(4).fill('part-absent'));

    const all = await exportPackages(context, { search: { query: 'trashumancia' }, to: scratchFolder() });
    expect(all.packages).toHaveLength(5);
    expect(await bagitComplaints(...all.packages.map((each) => each.path))).toEqual([]);
  });
});

describe('an archive with parents', () => {
  it('lists them in CHECK, and finds nothing amiss in a fixity check', async () => {
    const list = readFileSync(archive.inStore('replica', 'CHECK/data/check_aip.txt'), 'utf8');
    for (const stored of [first.packages[0], ...volumes])
      expect(list).toContain(`${md5(readFileSync(join(folderOf(stored), 'manifest-md5.txt')))} ${stored.path}\n`);
    expect(JSON.stringify(await archive.succeed('fixity', 'run'))).not.toContain('"kind":"unexpected"');
  });

  it('is rebuilt from one store with the same packages, and copies them to another', async () => {
    const store = join(scratchFolder(), 'store');
    cpSync(archive.inStore('replica'), store, { recursive: true });
    const rebuilt = await newArchive();
    expect(await rebuilt.json('rebuild', '--from', store)).toMatchObject({ code: 0, packages: 17, problems: [] });
    for (const query of [
      'SELECT * FROM "Package" ORDER BY id',
      'SELECT * FROM "File" ORDER BY "packageId", path, since',
    ])
      expect(await rebuilt.sql(query)).toEqual(await archive.sql(query));

    const [shelf, { path }] = [join(scratchFolder(), 'shelf'), first.packages[0]];
    await archive.succeed('store', 'add', 'shelf', shelf);
    await archive.succeed('store', 'sync');
    expect(existsSync(join(shelf, listing.path))).toBe(true);
    expect(treeOf(join(shelf, path), { times: false })).toEqual(treeOf(join(store, path), { times: false }));
  });
});

describe('a title under review', () => {
  it('is accepted first, and then each of its parts', async () => {
    const folder = writeTree(join(scratchFolder(), 'Anales'), { 'I/uno.txt': 'The first year.\n' });
    const options = ['--kind', 'multivolume', '--review', '--title', 'Anales'];
    const waiting = await archive.succeed('ingest', ...options, folder);
    expect(statuses(waiting)).toEqual(['awaiting-review']);
    const opened = await archive.succeed('review', 'accept', waiting.packages[0].id);
    expect(statuses(opened)).toEqual(['stored', 'awaiting-review']);
    const { packages } = await archive.succeed('review', 'accept', opened.packages[1].id);
    expect(versionOf(packages[0])).toBe(2);
    await expectSound(...packages);
  });
});
