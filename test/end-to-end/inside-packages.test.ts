import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { restoreDelivery } from '../../apps/services/restore';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';
import { describeWith } from '../support/requirements';
import { restored } from '../support/versions';

const EXAMPLES = join(__dirname, '../../examples');
const ENVIRONMENT = readFileSync(join(EXAMPLES, 'interactive/Laberinto/environment.yaml'), 'utf8');
/** What would be litter, a record, a false checksum or a file to convert anywhere else. */
const ODD_SOFTWARE = {
  'obra/._LABERINT.BAS': 'A resource fork',
  'obra/vacío.dat': '',
  'so/desktop.ini': '[.ShellClassInfo]',
  'ap/registro.xml': dublinCore('Not the work'),
  'ap/muro.png': readFileSync(join(EXAMPLES, 'deposit/Marea/masteres/marea.png')),
  'vm/sumas.md5': `${'0'.repeat(32)}  dosbox.conf\n`,
};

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

/** Follows `requires` from a file of the interactive work to the last layer. */
function layersUnder(file: string) {
  const layers = [];
  let needs = `${sectionOf(file)}//~relationship[~relationshipSubType="requires"]`;
  while (found('Laberinto', `count(${needs})`)[0] === '1') {
    const [id] = found('Laberinto', `string(${needs}//~relatedObjectIdentifierValue)`);
    const object = `//~techMD//~object[~objectIdentifier/*="${id}"]`;
    const values = [
      ...['Purpose', 'Characteristic'].map((name) => `${needs}/~relatedEnvironment${name}`),
      ...['environmentFunctionLevel', 'environmentName', 'environmentVersion', 'lastTested'].map(
        (name) => `${object}//~${name}`,
      ),
    ];
    layers.push(...found('Laberinto', `concat(${values.join(', "|", ')})`));
    needs = `${object}/~relationship`;
  }
  return layers;
}

const eventsOf = (name: string, type: string, from = archive) =>
  from.sql(
    `SELECT e.type, e.outcome, e.detail, e."dateTime", f."originalName" AS file,
       ARRAY(SELECT name FROM "Agent" WHERE id = ANY(e."agentIds") ORDER BY name) AS agents
     FROM "Event" e LEFT JOIN "File" f ON f."objectId" = e."objectId" AND f.until IS NULL
     WHERE e."packageId" = $1 AND e.type LIKE $2 ORDER BY e.type, file`,
    [works[name].id, type],
  );

/** The paths under `objetos/` without their UUIDs, each after the use of its group. */
const objectsOf = async (name: string) =>
  (
    await archive.sql('SELECT use, path FROM "File" WHERE "packageId" = $1 AND use IS NOT NULL AND until IS NULL', [
      works[name].id,
    ])
  )
    .map(({ use, path }) => `${use}: ${path.replace(/^data\/objetos\/|-[\da-f-]{36}/g, '')}`)
    .sort();

const untestedAlerts = async () =>
  (await archive.succeed('alerts')).alerts.filter(({ cause }) => cause === 'environment-untested');

function labyrinth(changes = {}) {
  const folder = join(scratchFolder(), 'Laberinto');
  cpSync(join(EXAMPLES, 'interactive/Laberinto'), folder, { recursive: true });
  const environment = ENVIRONMENT.replace('2026-05-14', '2015-05-14');
  chmodSync(join(folder, 'ap/INICIO.BAT'), 0o755);
  return writeTree(folder, { ...ODD_SOFTWARE, 'environment.yaml': environment, ...changes });
}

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
  await ingest('--profile', 'media-art', '--kind', 'interactive', labyrinth());
  await ingest('--profile', 'media-art', '--kind', 'installation', join(EXAMPLES, 'installation/Sala de espejos'));
  await ingest('--profile', 'media-art', '--each', join(EXAMPLES, 'artwork'));
}, 900_000);

describeWith(['xmllint', 'schemas'], 'what goes inside a package', () => {
  describe.each(['as ingested', 'after a metadata update'])('%s', (stage) => {
    beforeAll(async () => {
      if (stage === 'as ingested') return;
      const link = (name: string) => (name === 'Postal animada' ? `urn:uuid:${works.Postal.id}` : '');
      const rows = Object.entries(works).map(([name, { id }]) => `${id},${name} revised,${link(name)}`);
      const folder = writeTree(scratchFolder(), {
        'titles.csv': ['package,title,dcterms.isVersionOf', ...rows].join('\n'),
      });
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

    it('keeps the software of an interactive work as it is', async () => {
      expect(await objectsOf('Laberinto')).toEqual([
        'documentation: documentos/instrucciones.txt',
        ...[
          'ap/INICIO.bat',
          'ap/muro.png',
          'ap/registro.xml',
          'so/CONFIG.sys',
          'so/desktop.ini',
          'vm/dosbox.conf',
          'vm/sumas.md5',
        ].map((path) => `environment: ${path}`),
        ...['LABERINT.bas', 'TEXTOS/SALUDO.txt', '__LABERINT.bas', 'vacio.dat'].map((path) => `work: obra/${path}`),
      ]);
    });

    it('gives back the right to run a file, and to no other', async () => {
      const folder = await restored(context, works.Laberinto.id);
      const mayRun = (path: string) => (statSync(join(folder, path)).mode & 0o100) !== 0;
      expect(['ap/INICIO.BAT', 'obra/LABERINT.BAS'].map(mayRun)).toEqual([true, false]);
    });

    it('leads from a file of the work through each layer that runs it', async () => {
      expect(layersUnder('Laberinto/obra/LABERINT.BAS')).toEqual([
        'render|known to work|1|GW-BASIC|Version 3.23|2015-05-14',
        'run|minimum|2|MS-DOS|Version 3.30|2015-05-14',
        'run|known to work|3|DOSBox|Version 0.74-3|2015-05-14',
      ]);
      expect(await eventsOf('Laberinto', 'creation')).toMatchObject([
        { file: null, agents: ['Taller de ejemplo'], dateTime: new Date('1991-01-01') },
      ]);
    });

    it('puts each file of a sheet with its side', async () => {
      const sides = ['cara_1', 'cara_2'].map((side) => found('Postal', `//~fileGrp[~file/@GROUPID="${side}"]/@USE`));
      expect(sides).toEqual(Array(2).fill(['master image', 'reference image', 'thumbnail', 'raw image', 'control']));
      expect(found('Postal', 'string(//~file[@GROUPID="cara_1"]/~FLocat/@*[local-name()="href"])')[0]).toContain(
        'postalAN-',
      );
      expect((await objectsOf('Postal')).filter((line) => !line.includes('postalRV'))).toEqual([
        'control: control/calibrado.txt',
        ...['derivados', 'masteres'].flatMap((folder) =>
          ['hash', 'mdcapt'].map((kind) => `control: ${folder}/postalAN_${kind}.txt`),
        ),
        'master image: masteres/postalAN.tif',
        'raw image: raws/postalAN.raw',
        'reference image: derivados/postalAN.jpg',
        'thumbnail: miniaturas/postalAN.jpg',
      ]);
      expect(found('Postal animada', '//~fileGrp[@USE="subtitles" or @USE="master video"]/~file/@GROUPID')).toEqual([
        'page_1',
        'page_1',
      ]);
    });

    it('makes events of the sidecars', async () => {
      const ofTheFront = async (type: string) =>
        (await eventsOf('Postal', type)).filter(({ file }) => /AN\.(tif|jpg)$/.test(file));
      const people = ['Laboratorio de ejemplo', 'Operador de cámara'];
      expect(await ofTheFront('c%')).toMatchObject([
        { type: 'capture', detail: 'Cámara de ejemplo 100', agents: ['Editor 7', ...people, 'Revelador 2.1'] },
        { type: 'creation', file: 'Postal/derivados/postalAN.jpg', agents: ['Editor 7', ...people] },
      ]);
      const verified = (await ofTheFront('fixity check')).filter(
        ({ detail, outcome }) => /^SIP/.test(detail) && outcome === 'success',
      );
      expect(verified.map(({ file }) => file)).toEqual([
        'Postal/derivados/postalAN.jpg',
        'Postal/masteres/postalAN.tif',
      ]);
      expect(
        found(
          'Postal',
          `count(${sectionOf('Postal/masteres/postalAN.tif')}//~event[~eventType="capture"]/~linkingAgentIdentifier)`,
        ),
      ).toEqual(['4']);
    });

    it('shows the link between two versions of an artwork on both', async () => {
      const [first, second] = [works.Postal.id, works['Postal animada'].id];
      expect(await archive.succeed('packages', 'show', second)).toMatchObject({
        isVersionOf: [{ id: first }],
        hasVersion: [],
      });
      expect((await archive.run('packages', 'show', first)).stdout).toMatch(
        new RegExp(`has the version +Postal animada.*${second}`),
      );
    });

    it('keeps the folders of an installation', async () => {
      expect((await objectsOf('Sala de espejos')).filter((line) => !/: (derivados|miniaturas)\//.test(line))).toEqual([
        'master image: Exposicion_de_2004/vista.jpg',
        'master image: Montaje/planta.tif',
        'master image: Proyeccion/masteres/diapositiva.tif',
        'master text: Montaje/instrucciones.txt',
        'original: originales/Montaje/planta.png',
        'raw image: Proyeccion/raws/diapositiva.raw',
        'reference image: Proyeccion/derivados/diapositiva.jpg',
      ]);
    });
  });

  it('tells interactive works apart by what would be litter elsewhere, and asks for their two folders', async () => {
    const sources = [labyrinth(), labyrinth({ 'obra/._LABERINT.BAS': 'Another fork' }), delivery('Suelta')];
    const { packages } = await archive.json('check', '--profile', 'media-art', '--kind', 'interactive', ...sources);
    expect(packages.map(({ status }) => status === 'duplicate')).toEqual([true, false, false]);
    expect(packages[2].problems.filter(({ severity }) => severity === 'error')).toMatchObject([
      { code: 'folder-missing', message: expect.stringContaining('"obra"') },
      { code: 'folder-missing', message: expect.stringContaining('"documentos"') },
    ]);
  }, 600_000);

  it('raises an alert for an old test of an environment, which a new test closes', async () => {
    expect(await untestedAlerts()).toMatchObject([{ packageId: works.Laberinto.id }]);
    const today = new Date().toISOString().slice(0, 10);
    const file = join(writeTree(scratchFolder(), { 'new.yaml': `tested: ${today}\nvirtualiser: Box` }), 'new.yaml');
    await archive.succeed('metadata', 'update', works.Laberinto.id, file);

    expect(await untestedAlerts()).toEqual([]);
    expect(layersUnder('Laberinto/obra/LABERINT.BAS')).toEqual([`run|known to work|4|Box||${today}`]);
    expect(found('Laberinto', '//*[@STATUS="superseded"]//~environmentName/text()')).toEqual([
      'GW-BASIC',
      'MS-DOS',
      'DOSBox',
    ]);
    expect(await schemaComplaints(metsFileOf(folderOf('Laberinto')))).toEqual([]);
    expect(JSON.stringify(await archive.json('metadata', 'update', works.Cartas.id, file))).toContain(
      'only an interactive work',
    );
  }, 600_000);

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
