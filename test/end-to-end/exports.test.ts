import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import { downloadFile, downloadZip } from '../../apps/services/downloads';
import { exportToDspace } from '../../apps/services/dspace';
import { exportPackages } from '../../apps/services/exports';
import { exportPremis } from '../../apps/services/premis';
import { pathFromText } from '../../domain/naming/delivered-path';
import { HELD_WHOLE_BYTES } from '../../infra/exports/transmission';
import { premisComplaints, textsIn, unzip } from '../domain/exports/judges';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, metsFileOf, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { iso2709 } from '../support/marc';
import { jpeg, pdf, tiff, video, wave } from '../support/media';
import { describeWith } from '../support/requirements';

const AWKWARD = '<script>=1+1 & "R&D;" 😀';
const LARGE = Buffer.alloc(HELD_WHOLE_BYTES + 2 ** 20, 'A line of a long transcript, and then another.\n');
const MODS = `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Carta marina</title></titleInfo>
  <name><namePart type="given">Taller</namePart><namePart type="family">Hidrografía</namePart></name>
  <originInfo><dateIssued>1799</dateIssued></originInfo><subject><topic>Costas</topic></subject>
  <relatedItem type="series"><titleInfo><title>Atlas</title></titleInfo></relatedItem></mods>`;

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let cloud: Awaited<ReturnType<TestArchive['addS3Store']>>;
let works: Record<string, { id: string; path: string; name: string }>;

function epub() {
  const folder = writeTree(scratchFolder(), { mimetype: 'application/epub+zip' });
  const script = "import zipfile; z = zipfile.ZipFile('a.epub', 'w'); z.write('mimetype'); z.close()";
  execFileSync('python3', ['-c', script], { cwd: folder });
  return readFileSync(join(folder, 'a.epub'));
}

beforeAll(async () => {
  const { LEGAJO_TEST_S3_ACCESS_KEY: key, LEGAJO_TEST_S3_SECRET_KEY: secret } = process.env;
  archive = await newArchive({ env: { AWS_ACCESS_KEY_ID: key, AWS_SECRET_ACCESS_KEY: secret } });
  await archive.standBy();
  cloud = await archive.addS3Store();
  const deposit = scratchFolder();
  writeTree(join(deposit, 'book'), {
    'registro.mrc': iso2709([
      ['008', `${'010101s1901    sp'.padEnd(35)}spa d`],
      ['110', '2 $aSociedad Botánica,'],
      ['245', '10$aHerbario de la sierra /$cSociedad Botánica'],
      ['260', '  $aMadrid :$bImprenta Real,$c[ca. 1901]'],
      ['650', ' 4$aPlantas$zGuadarrama'],
    ]),
    'masteres/page.tif': await tiff(),
    'masteres/song.wav': wave(),
    'masteres/film.mkv': await video(),
    'JPEG/page.jpg': await jpeg(),
    'ALTO/page.xml': '<?xml version="1.0"?><alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"/>',
    'PDF/book.pdf': pdf(),
    'EPUB/book.epub': epub(),
  });
  writeTree(join(deposit, 'chart'), { 'mods.xml': MODS, 'masteres/uno.txt': 'A chart.\n' });
  delivery('awkward', { 'registro.xml': dublinCore(AWKWARD), 'masteres/a\tbundle:X\nb.txt': 'Odd.\n' }, deposit);
  const untitled = dublinCore('Anónimo').replaceAll('dc:title', 'dc:creator');
  delivery('Caja 7', { 'registro.xml': untitled, 'masteres/uno.txt': 'Found in a box.\n' }, deposit);
  delivery('large', { 'masteres/uno.txt': LARGE }, deposit);
  for (const name of ['plain', 'revised']) delivery(name, undefined, deposit);

  const { packages } = await archive.succeed('ingest', '--each', deposit);
  works = Object.fromEntries(
    packages.map(({ source, id, path }) => [basename(source), { id, path, name: basename(path) }]),
  );
  context = await contextOf(archive);
}, 300_000);

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1))
    .sort();
const contentOf = (folder: string) => treeOf(folder, { times: false });
const stored = (work: string) => contentOf(archive.inStore('primary', works[work].path));
const masterOf = (work: string) =>
  filesIn(archive.inStore('primary', works[work].path)).find((path) => /\/uno-/.test(path));
const check = (program: string, list: string, cwd: string) =>
  execFileSync(program, ['--strict', '-c', list], { cwd, encoding: 'utf8' }).trim().split('\n');
const eventsOf = (work: string, type: string) =>
  archive.sql('SELECT * FROM "Event" WHERE "packageId" = $1 AND type = $2 ORDER BY position', [works[work].id, type]);
const lastDissemination = async (work: string) => (await eventsOf(work, 'dissemination')).at(-1);
const openAlerts = (work: string) =>
  archive.sql(`SELECT summary FROM "Alert" WHERE "packageId" = $1 AND cause = 'damage' AND "closedAt" IS NULL`, [
    works[work].id,
  ]);

async function exported(names: string[], { zip = false, ...part } = {}) {
  const folder = scratchFolder();
  const to = zip ? join(folder, 'out.zip') : folder;
  const references = names.map((name) => works[name].id);
  const outcome = await exportPackages(context, { references, to: pathFromText(to), ...part });
  const root = zip && existsSync(to) ? unzip(to, scratchFolder()) : folder;
  return { ...outcome, root, first: join(root, works[names[0]].name) };
}

describe('export', () => {
  it('writes a package as the bag that is stored, logs it, and overwrites nothing', async () => {
    const to = scratchFolder();
    const answer = await archive.json('export', works.book.id.slice(0, 13), works.book.path, '--to', to);
    const bag = join(to, works.book.name);
    expect(answer).toMatchObject({ code: 0, packages: [{ id: works.book.id, path: bag, version: 1 }], problems: [] });
    expect(await bagitComplaints(bag)).toEqual([]);
    expect(contentOf(bag)).toEqual(stored('book'));
    expect(check('md5sum', 'manifest-md5.txt', bag)).toHaveLength(filesIn(join(bag, 'data')).length);
    expect(await eventsOf('book', 'dissemination')).toMatchObject([{ outcome: 'success' }]);

    const again = exportPackages(context, { references: [works.plain.id, works.book.id], to: pathFromText(to) });
    await expect(again).rejects.toMatchObject({ code: 'destination-exists' });
    expect(readdirSync(to)).toEqual([works.book.name]);
  });

  it('puts what a query finds in a ZIP, and leaves an earlier ZIP alone', async () => {
    const file = join(scratchFolder(), 'new', 'found.ZIP');
    await archive.succeed('export', '--query', 'title:herbario OR title:marina', '--to', file);
    const root = unzip(file, scratchFolder());
    expect(readdirSync(root).sort()).toEqual([works.book.name, works.chart.name]);
    expect(await bagitComplaints(join(root, works.book.name), join(root, works.chart.name))).toEqual([]);

    const before = contentOf(dirname(file));
    const again = exportPackages(context, { references: [works.plain.id], to: pathFromText(file) });
    await expect(again).rejects.toMatchObject({ code: 'destination-exists' });
    expect(contentOf(dirname(file))).toEqual(before);
  });

  it.each([
    ['tiff', ['page.tif']],
    ['jpeg', ['page.jpg']],
    ['pdf', ['book.pdf']],
    ['epub', ['book.epub']],
    ['ocr', ['page.xml']],
    ['audio', ['song.wav']],
    ['video', ['film.mkv']],
    ['masters', ['film.mkv', 'page.tif', 'song.wav']],
    ['derivatives', ['book.epub', 'book.pdf', 'page.jpg', 'page.xml']],
    ['aip-metadata', ['mets-book.xml']],
    ['sip-metadata', ['Id_form_fich.txt', 'listado.txt', 'registro.mrc', 'sip_estr_crp.txt', 'tab_corp.txt']],
    ['tiff,masters,pdf', ['book.pdf', 'film.mkv', 'page.tif', 'song.wav']],
  ])('gives only %s, with checksum lists', async (kinds, names) => {
    const { first } = await exported(['book'], { only: kinds.split(','), zip: kinds.includes(',') });
    const found = filesIn(join(first, 'data')).map((path) => basename(path).replace(/-[\da-f-]{36}/, ''));
    expect(found.sort()).toEqual(names);
    expect(check('md5sum', 'checksums.md5', first)).toHaveLength(names.length);
    expect(check('sha256sum', 'checksums.sha256', first)).toHaveLength(names.length);
  });

  it('leaves out a package that has nothing of the kind', async () => {
    const { root, problems } = await exported(['book', 'plain'], { only: ['tiff'] });
    expect(readdirSync(root)).toEqual([works.book.name]);
    expect(problems).toMatchObject([{ code: 'nothing-of-kind', severity: 'warning', path: works.plain.name }]);
  });

  it.each([
    ['nothing-to-export', { only: ['tiff'] }],
    ['nothing-to-export', { references: [], search: { query: 'title:nowhere' } }],
    ['unknown-version', { atVersion: 2 }],
    ['bad-call', { references: [] }],
    ['bad-call', { search: { query: 'title:marina' } }],
  ])('refuses with %s: %j', (code, order) => expect(exported(['plain'], order)).rejects.toMatchObject({ code }));

  it('gives each version whole, even when a new one moves the files under a download', async () => {
    const first = stored('revised');
    const underWay = await downloadZip(context, { references: [works.revised.id] });
    const record = writeTree(scratchFolder(), { 'new.xml': dublinCore('A better title') });
    await archive.succeed('metadata', 'update', works.revised.id, join(record, 'new.xml'));

    const file = join(scratchFolder(), 'download.zip');
    writeFileSync(file, await buffer(underWay.body));
    const [old, latest] = [await exported(['revised'], { atVersion: 1 }), await exported(['revised'], { zip: true })];
    expect(contentOf(join(unzip(file, scratchFolder()), works.revised.name))).toEqual(first);
    expect(contentOf(old.first)).toEqual(first);
    expect(readFileSync(metsFileOf(latest.first), 'utf8')).toContain('A better title');
    expect(await bagitComplaints(old.first, latest.first)).toEqual([]);
    expect(await openAlerts('revised')).toEqual([]);
  });
});

describe('a download', () => {
  it('knows its size and type first, and is logged once it has all gone', async () => {
    const path = filesIn(archive.inStore('primary', works.book.path)).find((each) => each.endsWith('.tif'));
    const objectId = path.slice(-40, -4);
    const { body, ...head } = await downloadFile(context, { reference: works.book.id, file: objectId });
    const bytes = readFileSync(archive.inStore('primary', works.book.path, path));
    expect(head).toMatchObject({ name: basename(path), mediaType: 'image/tiff', size: bytes.length });
    expect(await buffer(body)).toEqual(bytes);
    expect(await lastDissemination('book')).toMatchObject({ outcome: 'success', objectId });
  });

  it('is of the package’s own files alone', async () => {
    const order = { reference: works.book.id, file: '../../../ALMACEN.txt' };
    await expect(downloadFile(context, order)).rejects.toMatchObject({ code: 'unknown-file' });
  });

  it('is logged as a failure when the reader gives up', async () => {
    const { body } = await downloadZip(context, { references: [works.large.id] });
    await once(body.destroy(), 'close');
    expect(await lastDissemination('large')).toMatchObject({
      outcome: 'failure',
      note: expect.stringContaining('ended after'),
    });
  });
});

describe('with damaged copies', () => {
  const repairs: (() => unknown)[] = [];
  const flipped = (bytes: Buffer) => Buffer.from(bytes).fill('#', 3, 4);

  /** `spoil` gives what is left of the work's first master in each of these stores. */
  async function damage(work: string, stores: string[], spoil: (bytes: Buffer) => Buffer | undefined = flipped) {
    const path = `${works[work].path}/${masterOf(work)}`;
    const sound = readFileSync(archive.inStore('primary', path));
    const put = async (store, bytes?: Buffer) => {
      if (store === 'cloud') return cloud.client.putObject(cloud.bucket, path, bytes);
      return bytes ? writeFileSync(archive.inStore(store, path), bytes) : rmSync(archive.inStore(store, path));
    };
    for (const store of stores) {
      await put(store, spoil(sound));
      repairs.push(() => put(store, sound));
    }
  }

  afterEach(async () => {
    for (const repair of repairs.splice(0)) await repair();
    await archive.sql('UPDATE "Copy" SET "verifiedAt" = now()');
  });

  it.each([
    ['a folder', false, 'copy-changed', flipped],
    ['a ZIP', true, 'copy-changed', flipped],
    ['a ZIP', true, 'copy-missing', () => undefined],
  ])('%s takes the file from S3 (%s, %s), and the damage is told', async (_, zip, code, spoil) => {
    const whole = stored('plain');
    await damage('plain', ['primary', 'replica'], spoil);
    const { first, problems } = await exported(['plain'], { zip });
    expect(contentOf(first)).toEqual(whole);
    expect(problems).toMatchObject(Array(2).fill({ code, severity: 'warning' }));
    expect(await openAlerts('plain')).toHaveLength(2);
  });

  it('gives nothing of a package that has no sound copy of a file', async () => {
    await damage('plain', ['primary', 'replica', 'cloud']);
    const to = scratchFolder();
    const answer = await archive.json('export', works.plain.id, works.chart.id, '--to', to);
    expect(answer).toMatchObject({ code: 1, packages: [{ id: works.chart.id }] });
    expect(answer.problems.at(-1)).toMatchObject({ code: 'no-good-copy', severity: 'error' });
    expect(answer.problems.at(-1).message).toContain(masterOf('plain'));
    expect(readdirSync(to)).toEqual([works.chart.name]);
    expect(await lastDissemination('plain')).toMatchObject({ outcome: 'failure' });

    const zipped = await exported(['chart', 'plain'], { zip: true });
    expect([readdirSync(zipped.root), zipped.packages]).toEqual([[], []]);
    const failure = { code: 'no-good-copy' };
    const [reference, item] = [works.plain.id, scratchFolder()];
    await expect(downloadFile(context, { reference, file: masterOf('plain') })).rejects.toMatchObject(failure);
    await expect(buffer((await downloadZip(context, { references: [reference] })).body)).rejects.toMatchObject(failure);
    await expect(exportToDspace(context, { reference, to: pathFromText(item) })).rejects.toMatchObject(failure);
    expect(readdirSync(item)).toEqual([]);
  });

  const large = () => downloadFile(context, { reference: works.large.id, file: masterOf('large') });

  it('breaks off a large file before its end, takes another copy next time, and alerts until it is repaired', async () => {
    await damage('large', ['primary']);
    const { body, size } = await large();
    let received = 0;
    await expect(body.forEach((chunk) => void (received += chunk.length))).rejects.toMatchObject({
      code: 'download-broken',
    });
    expect(received).toBeGreaterThan(0);
    expect(received).toBeLessThan(size);
    expect(await lastDissemination('large')).toMatchObject({ outcome: 'failure' });
    expect((await buffer((await large()).body)).equals(LARGE)).toBe(true);

    expect(await openAlerts('large')).toEqual([{ summary: expect.stringContaining('store primary') }]);
    await archive.json('fixity', 'run', '--store', 'primary', '--package', works.large.id);
    expect(await openAlerts('large')).toEqual([]);
  });

  it('goes on from other copies when a large file is cut short or too long', async () => {
    await damage('large', ['replica'], (bytes) => Buffer.concat([bytes, Buffer.from('more')]));
    await damage('large', ['primary'], (bytes) => bytes.subarray(0, 1_000_003));
    expect((await buffer((await large()).body)).equals(LARGE)).toBe(true);
  });

  it('does not go on after wrong bytes, nor blame the sound copy', async () => {
    await damage('large', ['primary'], (bytes) => flipped(bytes).subarray(0, 1_000_003));
    const before = (await eventsOf('large', 'fixity check')).length;
    await expect(buffer((await large()).body)).rejects.toMatchObject({ code: 'download-broken' });
    expect((await eventsOf('large', 'fixity check')).slice(before)).toMatchObject([{ store: 'primary' }]);
  });

  it('writes a whole ZIP file though a large file is damaged in two stores', async () => {
    await damage('large', ['primary', 'replica']);
    const { first, problems } = await exported(['large'], { zip: true });
    expect(readFileSync(join(first, masterOf('large'))).equals(LARGE)).toBe(true);
    expect(problems).toMatchObject([{ code: 'copy-changed' }, { code: 'copy-changed' }]);
  });

  it('reads everything from S3 while the other stores are unplugged', async () => {
    const [whole, away] = [stored('chart'), join(archive.home, 'away')];
    mkdirSync(away);
    for (const store of ['primary', 'replica'] as const) {
      renameSync(archive.inStore(store), join(away, store));
      repairs.push(() => renameSync(join(away, store), archive.inStore(store)));
    }
    for (const zip of [false, true]) {
      const { first, problems } = await exported(['chart'], { zip });
      expect([contentOf(first), problems]).toEqual([whole, []]);
    }
    expect(await text(Readable.from(exportPremis(context, works.chart.id, 3)))).toContain('Carta marina');
  });
});

describeWith(['schemas', 'xmllint'], 'premis export', () => {
  it.each([
    [[], ['3-0']],
    [
      ['--premis', '2'],
      ['2-2', '2-3'],
    ],
  ] as const)('%j is valid, and has every object, event and agent', async (options, editions) => {
    await exported(['book'], { only: ['pdf'] });
    const { code, stdout } = await archive.run('premis', 'export', works.book.id, ...options);
    expect([code, ...editions.flatMap((edition) => premisComplaints(stdout, edition))]).toEqual([0]);

    const texts = textsIn(stdout);
    const logged = await archive.sql('SELECT id FROM "Event" WHERE "packageId" = $1 ORDER BY position', [
      works.book.id,
    ]);
    expect(texts.eventIdentifierValue).toEqual(logged.map(({ id }) => id));
    expect(texts.eventType.at(-1)).toBe('dissemination');
    expect(texts.objectIdentifierValue).toHaveLength(8);
    expect(new Set(texts.linkingObjectIdentifierValue)).toEqual(new Set(texts.objectIdentifierValue));
    expect(texts.agentIdentifierValue.sort()).toEqual([...new Set(texts.linkingAgentIdentifierValue)].sort());
    expect(texts).toMatchObject({ otherRightsBasis: ['undetermined'], imageWidth: { length: 2 } });
  });

  it.each([2, 3] as const)('keeps an awkward title as text in version %i', async (version) => {
    const xml = await text(Readable.from(exportPremis(context, works.awkward.id, version)));
    expect(textsIn(xml).significantPropertiesValue).toContain(AWKWARD);
  });
});

describe('dspace export', () => {
  const to = scratchFolder();
  const read = (work: string, name: string) => readFileSync(join(to, works[work].name, name), 'utf8');

  beforeAll(async () => {
    await archive.succeed('dspace', 'export', works.book.id, '--to', to);
    for (const work of ['chart', 'awkward', 'Caja 7']) {
      await exportToDspace(context, { reference: works[work].id, to: pathFromText(to) });
    }
  });

  it('lists each file in `contents`, and all of the item in the checksum lists', () => {
    const item = join(to, works.book.name);
    const listed = read('book', 'contents').match(/^[^\t\n]+/gm);
    const own = ['contents', 'dublin_core.xml', 'metadata_premis.xml'];
    expect(listed).toHaveLength(7);
    expect(filesIn(item)).toEqual([...listed, ...own, 'checksums.md5', 'checksums.sha256'].sort());
    expect(check('md5sum', 'checksums.md5', item)).toHaveLength(10);
    const sizes = listed.map((name) => `${readFileSync(join(item, name)).length} bytes`);
    expect(textsIn(read('book', 'dublin_core.xml'))['format.extent']).toEqual(sizes);
    expect(read('awkward', 'contents')).toMatch(/^[^\t\n]+\tbundle:ORIGINAL\tdescription:[^\t\n]+\n$/);
  });

  it.each([
    [
      'book',
      {
        title: ['Herbario de la sierra'],
        'contributor.author': ['Sociedad Botánica'],
        publisher: ['Imprenta Real'],
        'date.issued': ['1901'],
        'language.iso': ['spa'],
        subject: ['Plantas -- Guadarrama'],
        format: expect.arrayContaining([expect.stringContaining('Tagged Image File Format')]),
        'format.mimetype': expect.arrayContaining(['image/tiff', 'application/pdf']),
        'relation.haspart': { length: 7 },
        'relation.isbasedon': [expect.stringMatching(/^urn:uuid:/)],
      },
    ],
    [
      'chart',
      {
        title: ['Carta marina'],
        'contributor.author': ['Hidrografía, Taller'],
        'date.issued': ['1799'],
        subject: ['Costas'],
        'relation.ispartofseries': ['Atlas'],
      },
    ],
    ['awkward', { title: [AWKWARD] }],
    ['Caja 7', { title: ['Caja 7'], 'contributor.author': ['Anónimo'] }],
  ])('describes %s', (work, values) => {
    expect(textsIn(read(work, 'dublin_core.xml'))).toMatchObject({ ...values, 'identifier.uri': [works[work].path] });
  });

  it('has in its registry every premis field that it uses', async () => {
    const fields = textsIn(read('book', 'metadata_premis.xml'));
    const registry = textsIn(readFileSync(join(to, 'premis-types.xml')));
    expect(read('book', 'metadata_premis.xml')).toContain('<dublin_core schema="premis">');
    expect(['dublin_core', ...registry.element]).toEqual(expect.arrayContaining(Object.keys(fields)));
    expect(fields).toMatchObject({
      objectIdentifierValue: { length: 8 },
      contentLocationValue: { length: 7 },
      storageMedium: ['file system', 'object storage'],
      eventType: expect.arrayContaining(['ingestion']),
      eventDateTime: { length: fields.eventIdentifierValue.length },
      rightsBasis: ['other'],
    });
    expect((await lastDissemination('awkward')).detail).toContain('for DSpace');
  });

  it('can be ingested again', async () => {
    const { packages } = await archive.succeed('ingest', join(to, works.chart.name));
    const bag = archive.inStore('primary', packages[0].path);
    expect(readFileSync(metsFileOf(bag), 'utf8')).toContain('<dc:title>Carta marina</dc:title>');
    const received = filesIn(join(bag, 'data/metadatos_recibidos')).map((path) => basename(path));
    expect(received).toEqual(expect.arrayContaining(['contents', 'dublin_core.xml', 'metadata_premis.xml']));
    expect(
      readFileSync(
        join(
          bag,
          filesIn(bag).find((path) => /masteres\/uno-/.test(path)),
        ),
        'utf8',
      ),
    ).toBe('A chart.\n');
  });
});
