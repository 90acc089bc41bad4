import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { restoreDelivery } from '../../apps/services/restore';
import { pathFromText } from '../../domain/naming/delivered-path';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive, PROGRAM, type TestArchive } from '../support/legajo';
import { describeWith } from '../support/requirements';

const LITTER = /^(\.DS_Store|Thumbs\.db|\._.*|~\$.*)$/is;

const below = (folder: string | Buffer, name: string | Buffer) =>
  Buffer.concat([folder, '/', name].map((part) => Buffer.from(part)));

let archive: TestArchive;

beforeAll(async () => {
  archive = await newArchive();
  await archive.standBy();
});

describe('deliveries with awkward names', () => {
  type Tree = [name: Buffer, content: Buffer | Tree][];

  /** The "Names" rows of the pitfalls, each in a work of its own. */
  const PITFALLS: (string | Buffer)[][] = [
    ['caf\u00E9.txt', 'cafe\u0301.txt'],
    ['a\xF1o.txt', 'a\xE1o.txt', '\x93\xFA\x96\x7B.txt'].map((name) => Buffer.from(name, 'latin1')),
    [
      '100%.txt',
      '%41.txt',
      '#1.txt',
      'R&D;.txt',
      '&amp;.txt',
      '"quoted", it\'s.txt',
      'Icon\r',
      'dot.',
      'space ',
      'line\nbreak.txt',
      '<b>.txt',
    ],
    ['a b.txt', 'a_b.txt', 'A.txt', 'a.txt', '档案.txt', '文件.txt', 'CON.txt', `${'long'.repeat(60)}.txt`],
  ];

  const piece = fc.oneof(
    fc.constantFrom(
      ...[
        'a',
        'A',
        ' ',
        '.',
        '%',
        '%2F',
        '#',
        '&',
        ',',
        '"',
        '\\',
        '\r',
        '\n',
        '\t',
        '\x7F',
        '-',
        '\u00E9',
        'e\u0301',
        '档',
        '😀',
        '\uFFFE',
        '.txt',
        '.TXT',
      ].map((text) => Buffer.from(text)),
    ),
    fc.uint8Array({ min: 0x80, minLength: 1, maxLength: 2 }).map((bytes) => Buffer.from(bytes)),
  );
  const name = fc
    .oneof(
      { weight: 6, arbitrary: fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => Buffer.concat(pieces)) },
      fc.constantFrom('masteres', 'JPEG', 'metadatos', 'control', 'data', '.DS_Store').map((text) => Buffer.from(text)),
    )
    .filter((bytes) => !['.', '..', 'leaf'].includes(bytes.toString()));
  const content = fc.string({ maxLength: 20 }).map((text) => Buffer.from(text));
  const tree = (depth: number): fc.Arbitrary<Tree> =>
    fc
      .uniqueArray(fc.tuple(name, depth === 0 ? content : fc.oneof(content, tree(depth - 1))), {
        maxLength: 5,
        selector: ([bytes]) => bytes.toString('hex'),
      })
      .map((entries) => entries.filter(([bytes, inside]) => Buffer.isBuffer(inside) || !LITTER.test(bytes.toString())));

  const generated = fc.sample(fc.tuple(name, tree(2)), { seed: 20_170_301, numRuns: 14 });
  const works: [Buffer, Tree][] = [
    ...PITFALLS.map((names): [Buffer, Tree] => [
      Buffer.from('pitfall'),
      names.map((each, at) => [Buffer.from(each), Buffer.from(`file ${at}`)]),
    ]),
    ...generated.map(([workName, entries]): [Buffer, Tree] => [
      workName,
      [...entries, [Buffer.from('leaf'), Buffer.from('A work needs one file.')]],
    ]),
  ].map(([workName, entries], at) => [Buffer.concat([Buffer.from(`${at + 10} `), workName]), entries]);

  function plant(folder: Buffer, entries: Tree) {
    mkdirSync(folder);
    for (const [each, inside] of entries) {
      if (Buffer.isBuffer(inside)) writeFileSync(below(folder, each), inside);
      else plant(below(folder, each), inside);
    }
  }

  const deposit = scratchFolder();
  let packages;

  beforeAll(async () => {
    for (const [workName, entries] of works) plant(below(deposit, workName), entries);
    execFileSync('find', [
      deposit,
      '-type',
      'f',
      '-size',
      '-8c',
      '-exec',
      'touch',
      '-d',
      '1969-07-20 20:17:40.123456789Z',
      '{}',
      '+',
    ]);
    ({ packages } = await archive.succeed('ingest', '--each', deposit, '--title', 'Awkward'));
  });

  it('are all stored, as valid bags', async () => {
    expect(packages.map(({ status }) => status)).toEqual(works.map(() => 'stored'));
    const folders = packages.map(({ path }) => archive.inStore('primary', path));
    expect(await bagitComplaints(...folders)).toEqual([]);
    expect(folders.map(metsFileOf).flatMap(danglingReferences)).toEqual([]);
    for (const folder of folders) {
      const paths = Object.keys(treeOf(folder)).slice(1);
      expect(paths.filter((path) => !/^\.(\/[\w-]+)+(\.[a-z0-9]+)?$/.test(path))).toEqual([]);
      expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
    }
  });

  describeWith(['xmllint', 'schemas'], 'their METS files', () => {
    it('are valid', async () => {
      expect(
        await schemaComplaints(...packages.map(({ path }) => metsFileOf(archive.inStore('primary', path)))),
      ).toEqual([]);
    });
  });

  it('come back with the same names, bytes and times, litter aside', async () => {
    const context = await contextOf(archive);
    const to = scratchFolder();
    for (const { id } of packages)
      await restoreDelivery(context, { reference: id, to: pathFromText(to), migrated: false });
    expect(readdirSync(to, 'latin1')).toEqual(readdirSync(deposit, 'latin1'));
    for (const [workName] of works)
      expect(treeOf(below(to, workName))).toEqual(treeOf(below(deposit, workName), { except: LITTER }));
  });
});

it('takes a folder whose own name is not UTF-8 from the command line', async () => {
  const parent = scratchFolder();
  const folder = below(parent, Buffer.from('a\xF1o', 'latin1'));
  mkdirSync(folder);
  writeFileSync(below(folder, 'a.txt'), 'text');
  const script = 'exec "$0" "$1" ingest "$2"/a*o --title Latin --json';
  const { packages } = JSON.parse(
    execFileSync('sh', ['-c', script, process.execPath, PROGRAM, parent], {
      env: archive.env,
      stdio: 'pipe',
    }).toString(),
  );
  expect(packages).toMatchObject([{ status: 'stored', source: `${parent}/a%F1o` }]);
});

describe('a stored delivery', () => {
  let source: string;
  let stored;
  const masterIn = (store: 'primary' | 'replica') => {
    const folder = archive.inStore(store, stored.path, 'data/objetos/masteres');
    return join(
      folder,
      readdirSync(folder).find((name) => name.startsWith('uno')),
    );
  };

  beforeAll(async () => {
    source = delivery('kept');
    [stored] = (await archive.succeed('ingest', source)).packages;
  });

  it('is never written over something that is there', async () => {
    const to = scratchFolder();
    writeFileSync(join(to, 'kept'), 'mine');
    expect(await archive.json('restore', stored.id, '--to', to)).toMatchObject({
      code: 2,
      error: { code: 'destination-exists' },
    });
    expect([readdirSync(to), readFileSync(join(to, 'kept'), 'utf8')]).toEqual([['kept'], 'mine']);
  });

  it('is taken from another store where one copy is damaged, and the damage is logged', async () => {
    writeFileSync(masterIn('primary'), readFileSync(masterIn('primary'), 'utf8').toUpperCase());
    rmSync(archive.inStore('primary', stored.path, 'data/logs_datos_sip/listado.txt'));
    const answer = await archive.json('restore', stored.id, '--to', join(scratchFolder(), 'new/folder'));
    expect(answer).toMatchObject({ code: 0, files: 3, problems: [{ code: 'copy-missing' }, { code: 'copy-changed' }] });
    expect(treeOf(answer.path)).toEqual(treeOf(source));
    const { events } = await archive.json('events', '--package', stored.id, '--outcome', 'failure');
    expect(events).toMatchObject([
      { type: 'fixity check', store: 'primary' },
      { type: 'fixity check', store: 'primary' },
    ]);
  });

  it('is not passed off as whole when a file has no sound copy', async () => {
    for (const store of ['primary', 'replica'] as const) writeFileSync(masterIn(store), 'damaged');
    const to = scratchFolder();
    const answer = await archive.json('restore', stored.id, '--to', to);
    expect(answer).toMatchObject({ code: 1, path: join(to, 'kept.incomplete') });
    expect(answer.problems[0]).toMatchObject({ code: 'no-good-copy', severity: 'error', path: 'masteres/uno.txt' });
    expect(existsSync(join(to, 'kept'))).toBe(false);
    expect(readdirSync(join(answer.path, 'masteres'))).toEqual(['dos.txt']);
  });
});
