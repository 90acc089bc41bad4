import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { RunKey } from '../../apps/services/engine';
import { startMetadataUpdate } from '../../apps/services/metadata';
import { createMigration, type DraftRequest } from '../../apps/services/migration-drafts';
import { showMigration } from '../../apps/services/migration-reports';
import { approveMigration, runMigration } from '../../apps/services/migrations';
import { revisionOutcome } from '../../apps/services/revisions';
import { search } from '../../apps/services/search';
import { validateFolder } from '../../infra/packages/validate';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { launch, newArchive, type TestArchive } from '../support/legajo';
import { iso2709, marcHoldings } from '../support/marc';
import { has } from '../support/requirements';
import { bagOfVersion, eventIdsIn, metsOf, restored } from '../support/versions';

const MODS = `<mods xmlns="http://www.loc.gov/mods/v3" ID="record"><titleInfo><title>Lighthouse gazette</title></titleInfo></mods>`;
const CUSTODY = readFileSync(resolve(__dirname, '../../examples/deposit/datos_custodia.xml'));

interface Stored {
  id: string;
  path: string;
}

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let older: Stored;
let book: Stored;
const bookFolder = writeTree(join(scratchFolder(), 'flora'), {
  'registro.mrc': Buffer.concat([
    iso2709([
      ['001', 'B-7'],
      ['100', '1 $aReal Jardín Botánico'],
      ['245', '10$aFlora & fauna <1901>'],
      ['260', '  $aValencia :$bImprenta Real,$c1901'],
    ]),
    marcHoldings('B-7', 'V-BU'),
  ]),
  'masteres/uno.txt': 'A leaf.\n',
});

beforeAll(async () => {
  archive = await newArchive();
  // A release whose library profile cites another norm. It must be one that has a text to put in the stores.
  const profile = JSON.stringify(resolve(__dirname, '../../dist/domain/profiles/library.js'));
  const earlier = writeTree(scratchFolder(), { 'norm.cjs': `require(${profile}).library.norm = 'AEMA_4.0';` });
  const env = { ...archive.env, NODE_OPTIONS: `--require ${JSON.stringify(join(earlier, 'norm.cjs'))}` };
  [older] = JSON.parse((await launch(['ingest', delivery('older'), '--json'], { env }).ended).stdout).packages;

  await archive.standBy();
  context = await contextOf(archive);
  [book] = (await archive.succeed('ingest', bookFolder)).packages;
}, 600_000);

const folderOf = ({ path }: Stored) => archive.inStore('primary', path);
const controlFile = (stored: Stored, name: string) =>
  readFileSync(join(folderOf(stored), 'data/logs_datos_sip', name), 'utf8');
const found = async (query: string) => (await search(context, { query })).results.map(({ id }) => id);

async function ended(starting: Promise<RunKey | undefined>) {
  const run = await starting;
  await context.engine.ended(run, new AbortController().signal);
  return run.id;
}

async function carriedOut(request: DraftRequest) {
  const { id } = await createMigration(context, request);
  await approveMigration(context, id, { by: 'The Librarian' });
  await ended(runMigration(context, id));
  return (await showMigration(context, id)).items;
}

async function expectSound(stored: Stored) {
  const folder = folderOf(stored);
  expect(await bagitComplaints(folder, await bagOfVersion(context, stored.id, 1, 'replica'))).toEqual([]);
  if (has('xmllint') && has('schemas')) expect(await schemaComplaints(metsFileOf(folder))).toEqual([]);
  expect(danglingReferences(metsFileOf(folder))).toEqual([]);
  expect((await validateFolder(folder)).problems).toEqual([]);
}

it('moves a package that was made under another norm to its profile’s', async () => {
  expect(await carriedOut({ norm: true })).toMatchObject([{ packageId: older.id, status: 'done', version: 2 }]);
  expect(controlFile(older, 'tab_corp.txt')).toContain('normativa_PIA,AEMA_4.0');
  expect(controlFile(older, 'tab_corpAIP_M01.txt')).toContain('normativa_AIP,SIPREDI_SGCB_2017');
  expect(metsOf(folderOf(older))).toContain('packaging norm, by migration plan');
  await expectSound(older);
  expect(await createMigration(context, { norm: true })).toMatchObject({ packages: 0 });
});

describe('a plan for a new metadata schema', () => {
  let plan: string;

  it('lists the packages in the old one, and shows in a sample what is left behind', async () => {
    const draft = await archive.succeed('migration', 'create', '--schema', 'DC', '--sample', scratchFolder());
    plan = draft.id;
    expect(draft).toMatchObject({ status: 'draft', packages: 1, files: 2, items: [{ packageId: book.id }] });
    const [{ source, result, omitted }] = draft.sample.files;
    expect(readFileSync(source, 'utf8')).toContain('tag="245"');
    expect(readFileSync(result, 'utf8')).toContain('<dc:publisher>Imprenta Real</dc:publisher>');
    expect(omitted).toEqual(['260$a']);
    expect(await createMigration(context, { schema: 'dc', from: ['mods'] })).toMatchObject({ packages: 0 });
    await expect(runMigration(context, plan)).rejects.toMatchObject({ code: 'migration-not-approved' });
  });

  it('describes them in Dublin Core, and keeps the earlier records', async () => {
    const before = metsOf(folderOf(book));
    await approveMigration(context, plan, { by: 'The Librarian' });
    expect(await archive.json('migration', 'run', plan)).toMatchObject({ code: 0, outcomes: { done: 1 } });
    await expectSound(book);

    const mets = metsOf(folderOf(book));
    expect([...mets.matchAll(/<mets:dmdSec [^>]*STATUS="([^"]+)"><mets:mdWrap MDTYPE="(\w+)"/g)]).toMatchObject([
      { 1: 'supplied', 2: 'DC' },
      { 1: 'supplied superseded', 2: 'MARC' },
      { 1: 'supplied superseded', 2: 'MARC' },
    ]);
    expect(mets).toContain('<dc:title>Flora &amp; fauna &lt;1901&gt;</dc:title>');
    for (const record of before.match(/(?<=<mets:xmlData>\n)[^]*?(?=\n<\/mets:xmlData>)/g))
      expect(mets).toContain(record);
    expect(mets).toMatch(/>METADATA_TRANSFORMATION<.*from MARC to DC.*260\$a/);
    expect(mets).toContain(`migration plan ${plan}, approved by The Librarian`);
    expect(controlFile(book, 'migracion_metadatos01.txt')).toMatch(
      /^Codificación: UTF-8\r\nComentario: .+\r\nMARC,DC\r\n$/,
    );
    expect(treeOf(await restored(context, book.id))).toEqual(treeOf(bookFolder));
    expect(await found('Imprenta')).toEqual([book.id]);
    expect(await createMigration(context, { schema: 'dc' })).toMatchObject({ packages: 0 });
  });
});

describe('a serial’s title', () => {
  const serial = join(scratchFolder(), 'El Faro del Valle');
  let title: Stored;

  const update = async (name: string, bytes: Buffer) =>
    (await revisionOutcome(context, await ended(startMetadataUpdate(context, title.id, { name, bytes })))).revisions[0];

  beforeAll(async () => {
    cpSync(resolve(__dirname, '../../examples/serial/El Faro del Valle'), serial, { recursive: true });
    [title] = (await archive.succeed('ingest', '--kind', 'serial', serial)).packages;
  });

  it('takes a new record, and CHECK and the search follow', async () => {
    const issues = treeOf(join(folderOf(title), '1923'));
    expect(await update('nuevo.xml', Buffer.from(MODS))).toMatchObject({ status: 'done', version: 2, problems: [] });
    await expectSound(title);
    expect(metsOf(folderOf(title))).toMatch(/<mets:mets [^>]*LABEL="Lighthouse gazette"[^]*superseded[^]*>S0001</);
    expect(treeOf(join(folderOf(title), '1923'))).toEqual(issues);
    expect(await found('Lighthouse')).toContain(title.id);
    const [{ manifestMd5 }] = await archive.sql('SELECT "manifestMd5" FROM "Package" WHERE id = $1', [title.id]);
    expect(readFileSync(archive.inStore('replica', 'CHECK/data/check_aip.txt'), 'utf8')).toContain(manifestMd5);
  });

  it('takes no custody record', async () => {
    expect(await update('c.xml', CUSTODY)).toMatchObject({ status: 'failed', problems: [{ code: 'parent-package' }] });
  });

  it('is moved to Dublin Core with its issues, and loses nothing to a later delivery', async () => {
    expect((await carriedOut({ schema: 'dc' })).map(({ status }) => status)).toEqual(Array(4).fill('done'));
    const before = metsOf(folderOf(title));
    writeTree(serial, { '1924/01/09/masteres/pagina 1.txt': 'A later issue.\n' });
    await archive.succeed('ingest', '--kind', 'serial', serial);
    await expectSound(title);

    const mets = metsOf(folderOf(title));
    expect(mets.match(/<mets:mptr /g)).toHaveLength(4);
    expect(mets.match(/<mets:dmdSec[^]*<\/mets:dmdSec>/)[0]).toBe(before.match(/<mets:dmdSec[^]*<\/mets:dmdSec>/)[0]);
    expect(eventIdsIn(mets)).toEqual(expect.arrayContaining(eventIdsIn(before)));
    expect(readdirSync(join(folderOf(title), 'data/metadatos_recibidos/v2/mods'))).toEqual(['nuevo.xml']);
    expect(controlFile(title, 'migracion_metadatos02.txt')).toContain('MODS,DC');
    expect(treeOf(await restored(context, title.id), { times: false })).toEqual(treeOf(serial, { times: false }));
  });
});
