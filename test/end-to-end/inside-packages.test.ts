import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { restoreDelivery } from '../../apps/services/restore';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { describeWith } from '../support/requirements';

let archive, context, worker;
/** By the name of the delivered folder. */
const works: Record<string, { id: string; path: string; source: string; problems: { code: string }[] }> = {};

const folderOf = (name: string) => archive.inStore('primary', works[name].path);
const metsFiles = () => Object.keys(works).map((name) => metsFileOf(folderOf(name)));

/** What xmllint finds in a work's METS, a line for each node. `~name` is an element in any namespace. */
function found(name: string, path: string) {
  const expression = path.replace(/~(\w+)/g, '*[local-name()="$1"]');
  const output = execFileSync('xmllint', ['--xpath', expression, metsFileOf(folderOf(name))], { encoding: 'utf8' });
  return output
    .trim()
    .split('\n')
    .map((line) => line.replace(/^\s*[\w:]+="(.*)"$/, '$1'));
}

const sectionOf = (file: string) => `//~amdSec[~techMD[1]//~originalName="${file}"]`;

const eventsOf = (name: string, type: string, from = archive) =>
  from.sql(
    `SELECT e.type, e.outcome, e.detail, e."dateTime", f."originalName" AS file,
       ARRAY(SELECT name FROM "Agent" WHERE id = ANY(e."agentIds") ORDER BY name) AS agents
     FROM "Event" e LEFT JOIN "File" f ON f."objectId" = e."objectId" AND f.until IS NULL
     WHERE e."packageId" = $1 AND e.type LIKE $2 ORDER BY e.type, file`,
    [works[name].id, type],
  );

async function ingest(...args: string[]) {
  for (const work of (await archive.succeed('ingest', ...args)).packages) works[basename(work.source)] = work;
}

beforeAll(async () => {
  archive = await newArchive();
  worker = await archive.standBy();
  context = await contextOf(archive);
  const letters = writeTree(delivery('Cartas'), {
    'premis.xml': readFileSync(join(__dirname, '../domain/records/premis-2.xml')),
  });
  await ingest(letters);
}, 900_000);

describeWith(['xmllint', 'schemas'], 'what goes inside a package', () => {
  describe.each(['as ingested', 'after a metadata update'])('%s', (stage) => {
    beforeAll(async () => {
      if (stage === 'as ingested') return;
      const rows = Object.entries(works).map(([name, { id }]) => `${id},${name} revised`);
      const folder = writeTree(scratchFolder(), { 'titles.csv': ['package,title', ...rows].join('\n') });
      await archive.succeed('metadata', 'update', '--csv', join(folder, 'titles.csv'));
    }, 900_000);

    it('is valid for bagit.py and xmllint', async () => {
      expect(await bagitComplaints(...Object.keys(works).map(folderOf))).toEqual([]);
      expect(await schemaComplaints(...metsFiles())).toEqual([]);
      expect(metsFiles().flatMap(danglingReferences)).toEqual([]);
    });

    it('gives each delivery back byte for byte', async () => {
      for (const [name, { id, source }] of Object.entries(works)) {
        const to = scratchFolder();
        await restoreDelivery(context, { reference: id, to, migrated: false });
        expect(treeOf(join(to, name))).toEqual(treeOf(source));
      }
    });

    it('has supplied PREMIS with the file that it is about, and each event once', async () => {
      const supplied = `${sectionOf('Cartas/masteres/uno.txt')}/*[@STATUS="supplied"]`;
      expect(found('Cartas', `${supplied}/~mdWrap/@MDTYPE`)).toEqual(['PREMIS:OBJECT', 'PREMIS:EVENT']);
      expect(found('Cartas', 'count(//~eventDetail[.="Weekly scan"])')).toEqual(['1']);
      expect(await eventsOf('Cartas', 'inherited %')).toMatchObject([
        { type: 'inherited accession', file: null },
        { type: 'inherited virus check', file: 'Cartas/masteres/uno.txt', agents: ['Scanning Bureau'] },
      ]);
    });

    it.each([
      ['uno', ['copyright', 'license']],
      ['dos', ['copyright', 'statute']],
    ])('gives %s.txt its own rights', (stem, bases) => {
      const [ids] = found('Cartas', `//~fileGrp[~file/~FLocat[contains(@*[local-name()="href"],"/${stem}-")]]/@ADMID`);
      expect(ids.split(' ').flatMap((id) => found('Cartas', `//*[@ID="${id}"]//~rightsBasis/text()`))).toEqual(bases);
    });
  });

  it('is all there after a rebuild', async () => {
    await worker.stop();
    const rebuilt = await newArchive();
    expect(await rebuilt.succeed('rebuild', '--from', archive.inStore('primary'))).toMatchObject({ problems: [] });
    for (const query of [
      'SELECT * FROM "Package" ORDER BY id',
      'SELECT * FROM "File" ORDER BY "packageId", path, since',
    ])
      expect(await rebuilt.sql(query)).toEqual(await archive.sql(query));
    expect(await eventsOf('Cartas', 'inherited %', rebuilt)).toEqual(await eventsOf('Cartas', 'inherited %'));
  }, 600_000);
});
