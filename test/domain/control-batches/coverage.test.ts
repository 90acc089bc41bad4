import { encode } from 'iconv-lite';
import { coverageOf, Masters, worksCovered } from '../../../domain/control-batches/coverage';
import { isMasterList, readMasterList } from '../../../domain/control-batches/master-list';
import { batchesRecordedIn, batchRecord } from '../../../domain/control-batches/record';
import { pathFromText } from '../../../domain/naming/delivered-path';

const mastersOf = (...names: string[]) =>
  new Masters(
    names.map((originalName) => ({
      work: originalName.split('/')[0],
      originalName,
      isStored: !/^Held/.test(originalName),
    })),
  );
const MASTERS = mastersOf(
  'A/masteres/Año 1985.tif',
  'B/masteres/Madrid, plaza.TIF',
  'C/01 cinta.mov',
  'D/masteres/0001.tif',
  'E/masteres/0001.tif',
  'F/1.tif',
  'F/1.png',
  'Held/late.tif',
);
const NAMES = ['Año 1985.tif', 'Madrid, plaza.TIF', '01 cinta.mov'];
const covered = (list: string | Buffer) => coverageOf('list.txt', readMasterList(Buffer.from(list)), MASTERS);

describe('a list of masters', () => {
  it.each<[string, string | Buffer]>([
    ...['\n', '\r\n', '\r', ';', '; ', ',', ', ', '\t', ' ', ' | '].map((separator): [string, string] => [
      `parted by ${JSON.stringify(separator)}`,
      NAMES.join(separator),
    ]),
    ...['utf-16le', 'utf-16be', 'windows-1252', 'cp850', 'macroman'].map((encoding): [string, Buffer] => [
      `in ${encoding}`,
      encode(NAMES.join('\r\n'), encoding),
    ]),
    ['with a byte-order mark and a Ctrl-Z', `\uFEFF${NAMES.join('\r\n')}\r\n\x1A`],
    ['in capitals', NAMES.join('\n').toUpperCase()],
    ['decomposed', NAMES.join('\n').normalize('NFD')],
    ['under clean names', 'Ano_1985.tif\nMadrid,_plaza.tif\n01_cinta.mov'],
    ['with a heading, comments and blank lines', `Ficheros del lote 1\n# no.tif\n\n  ${NAMES.join('  \n\n')}\n`],
    ['numbered', NAMES.map((name, at) => `${at + 1}. ${name}`).join('\n')],
    ['quoted', NAMES.map((name) => `"${name}"`).join(',')],
    ['as a table', `n;fichero;fecha\n${NAMES.map((name, at) => `${at + 1};${name};2018-04-01`).join('\n')}`],
    ['as a table with commas', NAMES.map((name, at) => `${at + 1},"${name}",bien`).join('\n')],
    ['as a table with names in a later column', NAMES.map((name) => `bien,2018-04-01,${name},1.5`).join('\n')],
    ['as a numbered table without extensions', '1;Año 1985\n2;Madrid, plaza\n3;01 cinta'],
    ['with a numbered row that names nothing', ['nada', ...NAMES].map((name, at) => `${at + 1},${name}`).join('\n')],
    [
      'as DIR writes it',
      ` Directorio de D:\\lote\r\n${NAMES.map((name) => `01/04/2018  10:15    12.345.678 ${name}\r\n`).join('')}  3 archivos`,
    ],
    ['as DIR writes it in English', NAMES.map((name) => `04/01/2018  10:15 AM    12,345 ${name}`).join('\r\n')],
    ['as md5sum writes it', NAMES.map((name) => `${'0c'.repeat(16)} *${name}`).join('\n')],
    ['as paths of another machine', NAMES.map((name) => `D:\\Capturas\\lote 1\\${name}`).join('\r\n')],
    ['without extensions', 'Año 1985, 01 cinta\nMadrid, plaza'],
  ])('is read %s', (_, list) => {
    expect(covered(list)).toEqual({ works: ['A', 'B', 'C'], awaited: [], problems: [] });
  });

  it('keeps a name whole that only seems to have an extension inside it', () => {
    const coverage = coverageOf('list.txt', readMasterList(Buffer.from('Sta.Ana 2.tif')), mastersOf('A/Sta.Ana 2.tif'));
    expect(coverage).toEqual({ works: ['A'], awaited: [], problems: [] });
  });

  it('takes numbers for names where they do not count the rows', () =>
    expect(covered('1;Año 1985\n7;01 cinta').works).toEqual(['A', 'C', 'F']));

  it('links none by a name that fits several works, unless its path says which', () => {
    expect(covered('0001.tif\n1')).toMatchObject({
      works: ['F'],
      awaited: [],
      problems: [{ code: 'batch-name-ambiguous', path: 'list.txt', message: expect.stringContaining('(D, E)') }],
    });
    expect(covered('E:\\e\\masteres\\0001.tif')).toEqual({ works: ['E'], awaited: [], problems: [] });
  });

  it('awaits a work that is not stored yet, and warns if it knows of none', () => {
    const coverage = covered('late.tif\nfoto 1.tif');
    expect(coverage).toMatchObject({
      works: [],
      awaited: ['late.tif', 'foto 1.tif'],
      problems: [{ code: 'batch-name-unmatched', message: expect.stringContaining('names: foto 1.tif.') }],
    });
    expect(worksCovered(coverage, mastersOf('G/late.tif', 'H/foto 1.tif', 'I/foto 1.tif'))).toEqual(['G']);
  });

  it('warns if it is empty', () => expect(covered('\r\n').problems).toMatchObject([{ code: 'batch-list-empty' }]));

  it.each([
    ['control_lote01/control_lote01_listfich.txt', true],
    ['control_lote01/CONTROL_LOTE01_LISTFICH.TXT', true],
    ['control_lote01/listfich.txt.txt', true],
    ['control_lote01/checklistfich.txt', false],
  ])('is told by its name: %s', (path, isList) => expect(isMasterList(pathFromText(path))).toBe(isList));
});

it('keeps what a batch covers in a record, as text', () => {
  const batch = {
    folder: 'control_lote01',
    works: ['00100001-0000-4000-8000-000000000000'],
    awaited: ['R&D; <1>.tif'],
  };
  expect(batchesRecordedIn([batchRecord(batch)])).toEqual([batch]);
});
