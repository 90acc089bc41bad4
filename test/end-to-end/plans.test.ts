import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { changeDepositor, registerDepositor, showDepositor } from '../../apps/services/depositors';
import { editFormat, listFormats } from '../../apps/services/formats';
import { addPlan, approvePlan, showPlan, summarisePlans } from '../../apps/services/plans';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { metsFileOf, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { jpeg } from '../support/media';

const CUSTODY = '<datos_custodia><institucion valor="Archivo de la Villa"/></datos_custodia>';
const RIGHTS = `<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="PUBLIC DOMAIN">
<RightsDeclaration>Dominio público</RightsDeclaration></RightsDeclarationMD>`;
const KEEP_JPEG = `name: town
version: 1
extends: library
derivatives: [jpeg, thumbnail]
rules:
  - description: JPEG masters
    when: { puid: fmt/43 }
    action: keep
    risk: medium
  - description: Plain text
    when: { puid: x-fmt/111 }
    action: refuse
    reason: Deliver a PDF.
    risk: low
`;

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;

const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
const saved = (name: string, text: string) => join(writeTree(scratchFolder(), { [name]: text }), name);
const plan = (name: string, version: number, more = '') =>
  file(`${name}.yaml`, `name: ${name}\nversion: ${version}\nextends: library\n${more}`);
const logged = (start: string) =>
  archive.sql(
    `SELECT detail, note, ARRAY(SELECT name FROM "Agent" WHERE id = ANY("agentIds") AND type = 'person' ORDER BY name) AS people
     FROM "Event" WHERE starts_with(detail, $1) ORDER BY position`,
    [start],
  );

function contentsOf({ path }) {
  const folder = archive.inStore('primary', path);
  const objects = readdirSync(join(folder, 'data/objetos'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.includes('.'))
    .sort();
  return {
    names: objects.map((name) => name.replace(/-[0-9a-f-]{36}/, '')),
    pathOf: (start: string) => join(folder, 'data/objetos', objects.find((name) => name.startsWith(start)) ?? ''),
    plan: /^Legajo-Plan: (.*)$/m.exec(readFileSync(join(folder, 'bag-info.txt'), 'utf8'))?.[1],
    mets: readFileSync(metsFileOf(folder), 'utf8'),
  };
}

beforeAll(async () => {
  archive = await newArchive();
  context = await contextOf(archive);
  await archive.standBy();
});

describe('a depositor with a plan of its own', () => {
  let source: string;
  let [before, after, refused] = [];

  beforeAll(async () => {
    await archive.succeed('plan', 'add', saved('town.yaml', KEEP_JPEG));
    await archive.succeed(
      ...['depositor', 'add', 'Town Archive', '--number', '0a', '--plan', 'town'],
      ...['--contact', 'archive@example.org', '--contact', 'Reading room', '--folder', 'Pequeñas=thumbnails'],
      ...['--custody', saved('datos_custodia.xml', CUSTODY), '--rights', saved('rights.xml', RIGHTS)],
    );
    source = delivery('Fotos', {
      'masteres/plaza.jpg': await jpeg({ width: 600, height: 300 }),
      'PEQUENAS/plaza.jpg': await jpeg(),
    });
    [before] = (await archive.succeed('ingest', source, '--depositor', 'town archive')).packages;

    await archive.succeed('plan', 'approve', 'town', '--by', 'Head of Preservation');
    const works = [
      delivery('Más fotos', { 'masteres/plaza.jpg': await jpeg({ seed: 1, width: 600, height: 300 }) }),
      delivery('Notas'),
    ];
    [after, refused] = (await archive.json('ingest', ...works, '--depositor', '00a')).packages;
  }, 400_000);

  it('is under the profile’s plan until its own is approved, and the original is kept', () => {
    expect(contentsOf(before)).toMatchObject({
      plan: 'library v1',
      names: ['masteres/plaza.tif', 'miniaturas/plaza.jpg', expect.stringMatching(/^originales\/.*plaza\.jpg$/)],
    });
  });

  it('keeps its JPEG masters from then on, and gets the derivatives that it asked for', async () => {
    const { plan, names, pathOf } = contentsOf(after);
    expect(plan).toBe('town v1');
    expect(names).toEqual(['derivados/jpeg/plaza.jpg', 'masteres/plaza.jpg', 'miniaturas/plaza.jpg']);
    expect(await sharp(pathOf('miniaturas')).metadata()).toMatchObject({ format: 'jpeg', width: 256, height: 128 });
  });

  it('has a work rejected for a format that its plan refuses', () => {
    expect(refused.status).toBe('rejected');
    expect(refused.problems[0]).toMatchObject({
      code: 'format-refused',
      message: expect.stringContaining('Deliver a PDF.'),
    });
  });

  it('gives its number, custody and rights to its works', () => {
    expect(before.id).toMatch(/^00a00001-/);
    expect(contentsOf(before).mets).toContain('valor="Archivo de la Villa"');
    expect(contentsOf(before).mets).toContain('Dominio público');
    expect(before.problems.filter(({ code }) => code.startsWith('default-'))).toEqual([]);
  });

  it('gets back the delivered bytes, or the converted ones', async () => {
    const [delivered, migrated] = [scratchFolder(), scratchFolder()];
    await archive.succeed('restore', before.id, '--to', delivered);
    await archive.succeed('restore', before.id, '--to', migrated, '--migrated');
    expect(treeOf(join(delivered, 'Fotos'))).toEqual(treeOf(source));
    expect(readdirSync(join(migrated, 'Fotos/masteres'))).toEqual(['plaza.tif']);
    const converted = readFileSync(join(migrated, 'Fotos/masteres/plaza.tif'));
    expect(converted.equals(readFileSync(contentsOf(before).pathOf('masteres')))).toBe(true);
  });

  it('shows who approved the plan, and what was made under it', async () => {
    expect((await archive.succeed('plan', 'list')).plans).toMatchObject([
      { name: 'library', version: 1, status: 'in force', packages: 1 },
      { name: 'media-art', version: 1, status: 'in force', packages: 0 },
      { name: 'town', status: 'in force', approvedBy: 'Head of Preservation', depositors: ['00a'], packages: 1 },
    ]);
    expect(await logged('Preservation plan town v1 approved')).toMatchObject([
      { people: ['Head of Preservation', 'operator'] },
    ]);
    expect((await archive.run('plan', 'show', 'town', '--yaml')).stdout).toBe(KEEP_JPEG);
  });

  it('has its files in the format registry, under the plan now in force', async () => {
    expect(await listFormats(context)).toMatchObject([
      { name: 'JPEG File Interchange Format', puid: 'fmt/43', files: 3, masters: 1, action: 'keep', risk: 'medium' },
      { name: 'Raw JPEG Stream', files: 2, masters: 0, action: 'normalize', target: 'tiff', tools: 'imagecodecs' },
      { puid: 'fmt/353', medium: 'image', files: 1, masters: 1, risk: 'low', extensions: 'tif' },
    ]);
  });

  it('logs each edit of the registry, and can take one back', async () => {
    const edited = await archive.succeed('formats', 'edit', 'FMT/353', 'risk=High', 'byte-order=II or MM; a=b');
    expect(edited).toMatchObject({ risk: 'high', byteOrder: 'II or MM; a=b', plans: [{ risk: 'low' }] });
    expect(await editFormat(context, 'fmt/353', { risk: '' })).toMatchObject({ risk: 'low', edited: ['byteOrder'] });
    expect(await logged('Format registry: risk')).toMatchObject([
      { note: 'It was not set, and is now "high".', people: ['operator'] },
      { note: 'It was "high", and is now not set.' },
    ]);
    await expect(editFormat(context, 'fmt/353', { files: '9' })).rejects.toMatchObject({ code: 'unknown-field' });
    await expect(editFormat(context, 'fmt/353', { risk: 'dire' })).rejects.toMatchObject({ code: 'bad-value' });
    await expect(editFormat(context, 'fmt/1', { risk: 'low' })).rejects.toMatchObject({ code: 'format-not-held' });
  });

  it('does not count a file that a later version of its package has replaced', async () => {
    await archive.sql(`UPDATE "File" SET until = 1 WHERE puid = 'fmt/353'`);
    expect((await listFormats(context)).map(({ puid }) => puid)).toEqual(['fmt/43', 'fmt/41']);
  });

  it('changes only what is named, and logs it', async () => {
    expect(await archive.succeed('depositor', 'set', '00a', '--name', 'City Archive', '--clear', 'rights')).toEqual({
      code: 0,
      number: '00a',
      name: 'City Archive',
      contacts: ['archive@example.org', 'Reading room'],
      custody: expect.stringContaining('Archivo de la Villa'),
      folderNames: { Pequeñas: 'thumbnail' },
      plan: 'town',
      planVersion: 1,
      packages: 2,
      bytes: expect.any(Number),
    });
    expect((await showDepositor(context, 'city archive')).rights).toBeUndefined();
    expect((await logged('Depositor 00a')).slice(-2)).toMatchObject([
      { detail: 'Depositor 00a: name changed', note: 'It was "Town Archive", and is now "City Archive".' },
      { detail: 'Depositor 00a: rights changed', note: expect.stringContaining('Dominio público') },
    ]);
  });
});

describe('the versions of a plan', () => {
  const statuses = async (name: string) =>
    (await summarisePlans(context)).filter((each) => each.name === name).map(({ status }) => status);

  it('take effect one by one, as they are approved', async () => {
    await addPlan(context, plan('steps', 1));
    await approvePlan(context, { name: 'steps' });
    await addPlan(context, plan('steps', 2));
    await addPlan(context, plan('steps', 3));
    expect(await statuses('steps')).toEqual(['in force', 'awaiting approval', 'awaiting approval']);
    expect(await showPlan(context, { name: 'steps' })).toMatchObject({ version: 1 });

    await approvePlan(context, { name: 'steps' });
    await approvePlan(context, { name: 'steps' }, 'Somebody else');
    expect(await statuses('steps')).toEqual(['superseded', 'superseded', 'in force']);
    expect(await logged('Preservation plan steps v3 approved')).toHaveLength(1);
    await expect(approvePlan(context, { name: 'steps', version: 2 })).rejects.toMatchObject({
      code: 'plan-superseded',
    });
  });

  it('never change', async () => {
    await addPlan(context, plan('fixed', 1));
    await addPlan(context, plan('fixed', 1, '# The same rules.'));
    await expect(addPlan(context, plan('fixed', 1, 'derivatives: jpeg'))).rejects.toThrow(/fixed.yaml.*"version: 2"/);
    expect(await showPlan(context, { name: 'fixed' })).toMatchObject({ derivatives: [] });
    expect(await logged('Preservation plan fixed')).toHaveLength(1);
  });

  it('stay as they were recorded when a release ships other rules', async () => {
    const recordedEarlier = (version: number) =>
      archive.sql(
        `UPDATE "PlanVersion" SET version = $1, plan = plan || jsonb_build_object('version', $1::int, 'description', 'Earlier')
         WHERE name = 'media-art'`,
        [version],
      );
    await recordedEarlier(1);
    expect(await showPlan(context, { name: 'media-art' })).toMatchObject({ version: 1, description: 'Earlier' });
    await recordedEarlier(0);
    expect(await statuses('media-art')).toEqual(['in force', 'awaiting approval']);
  });
});

describe('a depositor’s record', () => {
  it('takes the lowest free number', async () => {
    expect(await registerDepositor(context, { name: ' Fundación  Sur ' })).toMatchObject({
      number: '002',
      name: 'Fundación Sur',
    });
  });

  it.each([
    ['depositor-exists', { name: 'TEST library' }],
    ['depositor-exists', { name: 'Other', number: '1' }],
    ['bad-depositor-name', { name: '001' }],
    ['bad-depositor-name', { name: ' ' }],
    ['bad-depositor-number', { name: 'Other', number: '1000' }],
    ['bad-folder-name', { name: 'Other', folderNames: { scans: 'pictures' } }],
    ['bad-folder-name', { name: 'Other', folderNames: { Baja: 'derivative', baja: 'master' } }],
    ['unknown-plan', { name: 'Other', plan: 'none-such' }],
    ['wrong-record', { name: 'Other', rights: file('datos_custodia.xml', CUSTODY) }],
    ['wrong-record', { name: 'Other', custody: file('registro.xml', dublinCore('A title')) }],
  ])('is refused whole with %s (case %#)', async (code, given) => {
    await expect(registerDepositor(context, given)).rejects.toMatchObject({ code });
    await expect(changeDepositor(context, 'Other', {})).rejects.toMatchObject({ code: 'unknown-depositor' });
  });
});
