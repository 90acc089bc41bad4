import { batchRecord } from '../../../domain/control-batches/record';
import { migrationControlFiles } from '../../../domain/control-files/migration';
import { discTables } from '../../../domain/discs/correspondence';
import { EXECUTABLES_FILE, migrationFiles } from '../../../domain/package/layout';
import { fixityOf } from '../../../infra/bytes/digester';
import { problem, problemsOf, whole, withChanges, withEdit } from './findings';
import { dublinCore, ID, METS, NAME, OBJECTS, samplePackage, uuid } from './sample';

describe('an interactive work', () => {
  const objects = [
    { at: 'obra/juego.bas', delivered: 'obra/juego.bas', use: 'work' },
    { at: 'obra/textos.txt', delivered: 'obra/textos.txt', use: 'work' },
    { at: 'so/config.sys', delivered: 'so/config.sys', use: 'environment' },
    { at: 'documentos/uso.txt', delivered: 'documentos/uso.txt', use: 'documentation' },
  ];
  const software = [
    { layer: 'application', name: 'QBasic', version: '1.1', characteristic: 'known to work' },
    { layer: 'operating system', name: 'FreeDOS', characteristic: 'minimum' },
    { layer: 'emulator', name: 'DOSBox', characteristic: 'recommended' },
  ];
  const options = {
    profile: 'media-art',
    layout: 'interactive',
    objects,
    environment: { tested: '2024-05-31', software },
  };
  const problemsWith = async (changes) => problemsOf((await samplePackage({ ...options, ...changes })).files);

  let work;
  beforeAll(async () => void (work = await samplePackage(options)));

  it.each([
    ['as it is', {}],
    ['in the library profile', { profile: 'library' }],
    ['with no application', { environment: { software: software.slice(1) } }],
    ['with two applications', { environment: { software: [{ ...software[0], name: 'GW-BASIC' }, ...software] } }],
  ])('is sound %s', async (_, changes) => expect(await problemsWith(changes)).toEqual([]));

  it.each([
    ['twice', new RegExp(`<mets:amdSec[^>]*>\\n.*QBasic.*\\n</mets:amdSec>`), '$&$&'],
    ['no type of function', whole('premis:environmentFunctionType'), ''],
    ['no level from 1 to 4', 'Level>3<', 'Level>5<'],
    ['no name', whole('premis:environmentName'), ''],
    ['not "Version …"', 'Version 1.1', '1.1'],
    ['no environmentExtension', whole('premis:environmentExtension'), ''],
    ['"May 2024", which is not a date', '2024-05-31', 'May 2024'],
    ['but does not declare it', '<premis:relatedObjectIdentifierValue>', '$&0'],
    ['which is not of the next layer', 'Level>3<', 'Level>1<'],
    ['the purpose "run", not render', '>render<', '>run<'],
    ['the purpose "render", not run', '>run<', '>render<'],
    ['as "likely", which is none of', '>minimum<', '>likely<'],
    ['does without the environment', whole('premis:relationship'), ''],
    [`textos-${uuid(2)}.txt does without`, /(?<=textos.*)<premis:relationship>.*<\/premis:relationship>/, ''],
  ])('has an environment at fault: %s', async (words, from, to) => {
    expect(await problemsOf(withEdit(work, METS, from, to))).toContainEqual(problem('premis-environment', words));
  });

  it('only warns if nothing says what runs it, or who made it', async () => {
    expect(await problemsWith({ environment: undefined })).toEqual([
      problem('premis-environment', 'what runs', 'warning'),
    ]);
    expect(await problemsOf(withEdit(work, METS, '>creation<', '>appraisal<'))).toEqual([
      problem('premis-creation', 'no creation event', 'warning'),
    ]);
  });

  it.each([
    ['work', 'objetos/obra'],
    ['documentation', 'objetos/documentos'],
  ])('needs its %s', async (gone, folder) => {
    expect(await problemsWith({ objects: objects.filter(({ use }) => use !== gone) })).toContainEqual(
      problem('package-file-missing', folder),
    );
  });

  it('alone may list programs, which must be among its files', async () => {
    const listOf = (path) => ({ [EXECUTABLES_FILE]: `# Codificación: UTF-8\r\n# Programas\r\nHerbario/${path}\r\n` });
    expect(await problemsOf(withChanges(work, listOf('obra/juego.bas')))).toEqual([]);
    expect(await problemsOf(withChanges(work, listOf('obra/otro.bas')))).toEqual([
      problem('control-file-malformed', 'not the path of a stored file'),
    ]);
    expect(await problemsOf(withChanges(await samplePackage(), listOf('todo.pdf')))).toEqual([
      problem('package-file-unexpected', EXECUTABLES_FILE),
    ]);
  });

  it('has folders that no other work has', async () => {
    expect(await problemsWith({ layout: undefined })).toContainEqual(
      problem('package-file-unexpected', 'objetos/obra'),
    );
  });
});

describe('an installation', () => {
  const objects = OBJECTS.with(5, { ...OBJECTS[5], at: 'Sala/canto.wav' });
  const problemsWith = async (options) => problemsOf((await samplePackage({ profile: 'media-art', ...options })).files);

  it('alone keeps folders of its own', async () => {
    expect(await problemsWith({ objects, layout: 'installation' })).toEqual([]);
    expect(await problemsWith({ objects })).toContainEqual(problem('package-file-unexpected', 'objetos/Sala'));
  });

  it('has its originals apart all the same', async () => {
    const misplaced = objects.with(3, { ...OBJECTS[3], at: 'Sala/hoja_2.png' });
    expect(await problemsWith({ objects: misplaced, layout: 'installation' })).toEqual([
      problem('mets-file-place', 'belongs in originales'),
    ]);
  });
});

describe('a control bag', () => {
  const name = 'control_postales';
  const chart = {
    at: 'control_lote1/carta.tif',
    delivered: 'control_lote1/carta.tif',
    use: 'control',
    groupId: 'control_lote1',
  };
  const descriptive = [dublinCore('Lotes'), batchRecord({ folder: 'control_lote1', works: [], awaited: [] })];
  const problemsWith = async (changes, folder = name) => {
    const options = { profile: 'media-art', layout: 'control', packageName: name, objects: [chart], descriptive };
    return problemsOf((await samplePackage({ ...options, ...changes })).files, { name: folder });
  };

  it('is sound under its own name, and under that of an export', async () => {
    expect([await problemsWith({}), await problemsWith({}, `${name}-${ID}`)]).toEqual([[], []]);
    expect(await problemsWith({}, 'control_otro')).toEqual([problem('package-folder-name', `not ${name}`)]);
  });

  it.each([
    ['package-info-invalid', 'the library profile does not have', { profile: 'library' }],
    ['package-file-unexpected', 'objetos/control', { objects: [chart, OBJECTS[7]] }],
    ['mets-control-batch', 'no file of any batch', { objects: [] }],
    ['mets-control-batch', 'not as control', { objects: [{ ...chart, use: 'color card' }] }],
    ['mets-control-batch', 'not control_lote1', { objects: [{ ...chart, groupId: 'file_1' }] }],
    ['mets-control-batch', 'no record of the batch', { descriptive: descriptive.slice(0, 1) }],
  ])('%s: %s', async (code, words, changes) => {
    expect(await problemsWith(changes)).toContainEqual(problem(code, words));
  });
});

describe('an issue that was merged from discs', () => {
  const FOLDERS = 'data/logs_datos_sip/correspondencia_archivos_carpetas.txt';

  let issue;
  beforeAll(async () => {
    const { payload, facts, entries } = await samplePackage();
    const work = { name: 'Herbario', source: '/media/Disco 1/Faro/1923/Herbario', part: { place: '1923/Herbario' } };
    const tables = discTables(
      work,
      entries.filter(({ path }) => !path.startsWith('..')),
    );
    issue = {
      facts,
      payload: { ...payload, ...Object.fromEntries(tables.map(({ path, lines }) => [path, [...lines].join('')])) },
    };
  });

  it('is sound', async () => expect(await problemsOf(withChanges(issue, {}))).toEqual([]));

  it.each([
    ['control-file-form', 'CRLF', /\r\n/g, '\n'],
    ['control-file-malformed', 'not the name of a disc', 'Disco 1', '..'],
    ['control-file-malformed', 'leaves the disc', /Faro/g, '..'],
    ['control-file-malformed', '1924/Herbario/jpg" is not in', '1923/Herbario/jpg', '1924/Herbario/jpg'],
    ['control-file-malformed', 'not a time in UTC', '789Z', '789'],
    ['control-file-malformed', 'no disc has "Faro/1923/Herbario/vacía"', /.*vacía.*\r\n/, ''],
  ])('%s: %s', async (code, words, from, to) => {
    expect(await problemsOf(withEdit(issue, FOLDERS, from, to))).toContainEqual(problem(code, words));
  });
});

describe('a migrated package', () => {
  const { listing, correspondence, tree, metadata } = migrationFiles(1);

  let migrated;
  beforeAll(async () => {
    const { payload, files, facts } = await samplePackage();
    const earlier = Object.entries(files).map(([path, content]) => ({ path, ...fixityOf(content) }));
    const added = migrationControlFiles({
      ...{ number: 1, packageName: NAME, norm: facts.profile.norm, moves: new Map() },
      from: { version: 1, createdAt: facts.createdAt, files: earlier },
      schemaChange: { from: 'MODS', to: 'MARC' },
    });
    migrated = {
      payload: { ...payload, ...Object.fromEntries(added.map(({ path, lines }) => [path, [...lines].join('')])) },
      facts: { ...facts, version: 2, revisedAt: '2026-01-02T03:04:05.000Z' },
    };
  });

  it('is sound', async () => expect(await problemsOf(withChanges(migrated, {}))).toEqual([]));

  it.each([listing, tree])('needs %s', async (path) => {
    expect(await problemsOf(withChanges(migrated, { [path]: undefined }))).toEqual([
      problem('package-file-missing', path),
    ]);
  });

  it.each([
    [metadata, 'Comentario: ', '# ', 'control-file-form', 'second line'],
    [correspondence, 'SIPREDI_SGCB_2017', 'AEMA_4.0', 'control-norm-wrong', 'normativa_AIP,SIPREDI_SGCB_2017'],
    [correspondence, /.*registro.mrc\r\n/, '', 'control-migration-wrong', `${correspondence} has no row for`],
    [correspondence, /\.wav\r/, '.mp3\r', 'control-migration-wrong', '.mp3, which the package lacks'],
    [correspondence, /\.wav,.*/, '.wav', 'control-file-malformed', 'not a pair of paths'],
    [correspondence, /$/, '"unclosed', 'control-file-malformed', correspondence],
    [listing, /.*registro.mrc.*\r\n/, '', 'control-migration-wrong', `${listing} has no row for`],
    [tree, /(registro.mrc) \w+/, '$1', 'control-migration-wrong', 'with an MD5 for each file'],
    [tree, /$/, '\\_more\r\n', 'control-migration-wrong', 'does not draw'],
  ])('%s with %s as "%s" is %s', async (path, from, to, code, words) => {
    expect(await problemsOf(withEdit(migrated, path, from, to))).toContainEqual(problem(code, words));
  });

  it('is past its first version, and leaves out no migration', async () => {
    expect(await problemsOf(withChanges({ ...migrated, facts: { ...migrated.facts, version: 1 } }, {}))).toEqual([
      problem('control-migration-wrong', 'version 1 cannot have had'),
    ]);
    const third = migrationFiles(3).correspondence;
    expect(await problemsOf(withChanges(migrated, { [third]: migrated.payload[correspondence] }))).toEqual([
      problem('package-file-unexpected', third),
    ]);
  });
});
