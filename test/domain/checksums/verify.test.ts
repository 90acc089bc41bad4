import { execFileSync } from 'node:child_process';
import { encode } from 'iconv-lite';
import { MAX_LIST_BYTES } from '../../../domain/checksums/lines';
import { verifySuppliedChecksums } from '../../../domain/checksums/verify';
import { scratchFolder, writeTree } from '../../support/folders';
import { corpus, describeWith } from '../../support/requirements';
import { delivered, hash, md5, summary, type Tree, treeAt, verify } from './delivered';

const [A, B] = [md5('a'), md5('b')];

async function expectVerified(tree: Tree, paths: string[]) {
  const result = await verify(tree);
  expect(result.problems).toEqual([]);
  expect([...result.verified.keys()].sort()).toEqual(paths.toSorted());
}

describe('the forms of a list', () => {
  const files = { 'tif/año 1.tif': 'a', 'tif/b.tif': 'b' };
  const list = (line: (digest: string, name: string) => string) =>
    `${line(A, 'tif/año 1.tif')}\n${line(B, 'tif/b.tif')}\n`;
  const clean = list((digest, name) => `${digest}  ${name}`);

  describe.each<[string, string | Buffer]>([
    ['md5sum', clean],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['a BOM', `\uFEFF${clean}`],
    ['UTF-16', encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16 with no BOM', encode(clean, 'utf-16be')],
    ['Windows-1252', encode(clean, 'windows-1252')],
    ['the Windows console’s code page', encode(clean, 'cp850')],
    ['decomposed accents', clean.normalize('NFD')],
    ['upper case', clean.toUpperCase()],
    ['comments and blank lines', `# MD5\n; made by md5summer\n\n${clean}\n \n`],
    ['tabs', list((digest, name) => `${digest}\t${name}`)],
    ['one space, and one at the end', list((digest, name) => `${digest} ${name} `)],
    ['*name', list((digest, name) => `${digest} *${name}`)],
    ['./name', list((digest, name) => `${digest}  ./${name}`)],
    ['backslashes', list((digest, name) => `${digest} *.\\${name.replace('/', '\\')}`)],
    ['BSD', list((digest, name) => `MD5 (${name}) = ${digest}`)],
    ['OpenSSL', list((digest, name) => `MD5(${name})= ${digest}`)],
    ['the work’s name in front', list((digest, name) => `${digest}  obra/${name}`)],
    ['Windows paths', list((digest, name) => `${digest}  D:\\lote 1\\Obra\\${name.replace('/', '\\')}`)],
    ['the paths of a folder since renamed', list((digest, name) => `${digest}  /mnt/scan/0042/${name}`)],
  ])('%s', (_, content) => {
    it('verifies sound files', () => expectVerified({ ...files, 'checksums.txt': content }, Object.keys(files)));

    it('names a damaged file', async () => {
      const result = await verify({ ...files, 'tif/año 1.tif': 'x', 'checksums.txt': content });
      expect(summary(result)).toEqual(['error checksum-mismatch tif/año 1.tif']);
    });

    it('notices a missing file', async () => {
      const result = await verify({ 'tif/año 1.tif': 'a', 'checksums.txt': content });
      expect(summary(result).map((line) => line.toLowerCase())).toEqual(['error listed-file-missing tif/b.tif']);
    });
  });
});

describeWith(['md5sum', 'sha512sum'], 'lists made by coreutils', () => {
  const files = {
    'back\\slash': '1',
    'line\nbreak': '2',
    'Icon\r': '3',
    ' lead ': '4',
    '*star': '5',
    'a (1) = 100%': '6',
  };

  it.each([['md5sum'], ['md5sum', '--binary'], ['sha512sum', '--tag']])('reads %s %s', async (program, ...options) => {
    const cwd = writeTree(scratchFolder(), files);
    const tree = treeAt(cwd);
    const list = execFileSync(program, [...options, '--', ...Object.keys(files)], { cwd });
    await expectVerified({ ...tree, 'checksums.txt': list }, Object.keys(tree));
  });
});

describe('finding listed files', () => {
  it.each<[string, Tree, string[]]>([
    ['beside the list', { a: 'x', 'tif/a': 'a', 'tif/x.md5': `${A}  a` }, ['tif/a']],
    ['from the root', { 'tif/a': 'a', 'docs/sums/x.md5': `${A}  tif/a` }, ['tif/a']],
    ['through ..', { 'tif/a': 'a', 'docs/x.md5': `${A}  ../tif/a` }, ['tif/a']],
    ['under objects/', { 'objects/a': 'a', 'metadata/checksum.md5': `${A}  a` }, ['objects/a']],
    ['in a folder with the work’s name', { a: 'x', 'obra/a': 'a', 'x.md5': `${A}  obra/a` }, ['obra/a']],
    ['with a backslash in the name', { 'x\\a': 'a', 'x/a': 'b', 'x.md5': `${A}  x\\a` }, ['x\\a']],
    ['composed and decomposed', { é: 'a', 'e\u0301': 'b', 'x.md5': `${B}  e\u0301\n${A}  é` }, ['é', 'e\u0301']],
    ['that differ by case', { A: 'a', a: 'b', 'x.md5': `${A}  A\n${B}  a` }, ['A', 'a']],
    ['named in Latin-1', { 'a%F1o': 'a', año: 'b', 'x.md5': encode(`${A}  año`, 'latin1') }, ['a%F1o']],
    ['named in Latin-1 and listed in UTF-8', { 'a%F1o': 'a', 'x.md5': `${A}  año` }, ['a%F1o']],
    [
      'listed in Shift-JIS',
      { 表のタイトルです: 'a', 'x.md5': encode(`${A}  表のタイトルです`, 'sjis') },
      ['表のタイトルです'],
    ],
    ['ending in à', { città: 'a', 'x.md5': `${A}\tcittà ` }, ['città']],
    ['with the same content', { a: 'a', b: 'a', 'x.md5': `${A}  a\n${A}  b` }, ['a', 'b']],
    ['when some are not listed', { a: 'a', b: 'b', 'x.md5': `${A}  a` }, ['a']],
    ['when the list lists itself', { a: 'a', MD5SUMS: `${md5('')}  MD5SUMS\n${A}  a` }, ['a']],
    ['of a bag in a subfolder', { 'b/data/1%25': 'a', 'b/manifest-md5.txt': `${A}  data/1%25` }, ['b/data/1%25']],
  ])('finds files %s', (_, tree, paths) => expectVerified(tree, paths));

  it.each<[string, Tree, string]>([
    ['in the root', { a: 'a', 'tif/b': 'b', 'tif/x.md5': `${A}  a\n${B}  b` }, 'tif/a'],
    [
      'beside a folder with the work’s name',
      { a: 'a', 'obra/b': 'b', 'x.md5': `${A}  obra/a\n${B}  obra/b` },
      'obra/a',
    ],
    ['at the end of a path that leaves the work', { a: 'a', 'x.md5': `${A}  ../other/a` }, '../other/a'],
  ])('does not take a namesake %s for a missing file', async (_, tree, path) => {
    expect(summary(await verify(tree))).toEqual([`error listed-file-missing ${path}`]);
  });
});

describe('sidecars', () => {
  const masters = { 'tif/p1.tif': 'a', 'tif/p1_2.tif': 'b' };

  describe.each<[string, string]>([
    ['tif/p1.tif.md5', A],
    ['tif/p1.md5', `${A}  -\n`],
    ['tif/p1.tif.md5', `${A}  scans/p1.tif\n`],
    ['tif/p1_hash.txt', `${A}\rMD5`],
    ['tif/p1.tif_hash.txt', `\uFEFF${hash('sha256', 'a').toUpperCase()}\r\nSHA-256\r\n`],
  ])('%s (case %#)', (name, content) => {
    it('verifies its file', () => expectVerified({ ...masters, [name]: content }, ['tif/p1.tif']));

    it('names it when it is damaged', async () => {
      const result = await verify({ ...masters, 'tif/p1.tif': 'b', [name]: content });
      expect(summary(result)).toEqual(['error checksum-mismatch tif/p1.tif']);
    });

    it('notices when it is missing', async () => {
      const { problems } = await verify({ 'tif/p1_2.tif': 'a', [name]: content });
      expect(problems.map(({ code }) => code)).toEqual(['listed-file-missing']);
    });
  });

  it('warns of one that a failed export left empty', async () => {
    const result = await verify({ ...masters, 'tif/p1_hash.txt': '' });
    expect(summary(result)).toEqual(['warning checksum-list-empty tif/p1_hash.txt']);
  });

  it('verifies whichever file of a stem has the digest', () =>
    expectVerified({ 'p1.jpg': 'b', 'p1.tif': 'a', 'p1_hash.txt': `${A}\nMD5` }, ['p1.tif']));

  it('names all the files of a stem when none has it', async () => {
    const result = await verify({ 'p1.jpg': 'b', 'p1.tif': 'x', 'p1_hash.txt': `${A}\nMD5` });
    expect(summary(result)).toEqual(['error checksum-mismatch p1_hash.txt']);
    expect(result.problems[0].message).toContain('p1.jpg, p1.tif');
  });

  describe.each([
    ['tif/obra_hash.txt', `${A}\nMD5\n${B}\nMD5\n`],
    ['tif/tif_hash.txt', `${B}\n${A}\nMD5\n`],
    ['tif/obra_hash.txt', `${A}  p1.tif\n${B}  p1_2.tif\nMD5\n`],
    ['obra_hash.txt', `${A}\n${B}\nmd5`],
  ])('%s over several masters (case %#)', (name, content) => {
    it('verifies them all', () => expectVerified({ ...masters, [name]: content }, Object.keys(masters)));

    it('names the damaged one', async () => {
      const result = await verify({ ...masters, 'tif/p1.tif': 'x', 'tif/obra_mdcapt.txt': 'Scanner', [name]: content });
      expect(summary(result)).toEqual(['error checksum-mismatch tif/p1.tif']);
    });
  });

  it('does not let one blank page answer for another', async () => {
    const result = await verify({ 'p1.tif': 'a', 'p2.tif': 'x', 'obra_hash.txt': `${A}\n${A}\nMD5` });
    expect([...result.mismatched]).toEqual(['p2.tif']);
  });
});

describe('problems', () => {
  it.each([
    ['a short digest', 'x.md5', `${A}  a\n${B.slice(1)}  b`],
    ['prose', 'checksums.txt', `${A}  a\r\nb is on the other disc`],
    ['an unknown algorithm', 'x.md5', `${A}  a\nSHA3-256 (b) = ${hash('sha3-256', 'b')}`],
    ['an algorithm that does not fit the digest', 'a_hash.txt', `${A}\nSHA-1`],
  ])('names the line with %s', async (_, name, content) => {
    const { problems } = await verify({ a: 'a', b: 'b', [name]: content });
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining(`Line 2 of ${name}`) }]);
  });

  it('counts unreadable lines past the first twenty', async () => {
    const { problems } = await verify({ 'x.md5': 'what\n'.repeat(50) });
    expect(problems.map(({ message }) => message).slice(20)).toEqual(['30 more lines of x.md5 cannot be read.']);
  });

  it('reports everything together, and each file once', async () => {
    const result = await verify({
      a: 'a',
      b: 'x',
      'x.md5': `${A}  a\n${B}  b\n${A}  gone\n${A}  Thumbs.db\n???`,
      'x.sha1': `${hash('sha1', 'x')}  b\n${hash('sha1', 'a')}  gone`,
      'empty.md5': '',
      'checksums.txt': A,
    });
    expect(summary(result)).toEqual([
      'error checksum-line-unreadable x.md5',
      'error checksum-mismatch b',
      'error checksum-without-name checksums.txt',
      'error listed-file-missing gone',
      'warning checksum-list-empty empty.md5',
      'warning listed-litter-missing Thumbs.db',
    ]);
    expect(result.problems.map(({ message }) => message)).toEqual(
      expect.arrayContaining([
        expect.stringContaining('gone is listed in x.md5, x.sha1'),
        expect.stringContaining(
          `b does not match its checksum: x.md5 gives the MD5 ${B}, but the file's is ${md5('x')}`,
        ),
      ]),
    );
    expect([...result.verified]).toEqual([['a', [{ algorithm: 'md5', list: 'x.md5' }]]]);
    expect([...result.mismatched]).toEqual(['b']);
  });

  it('refuses a list over the limit without reading it', async () => {
    const delivery = delivered({ 'x.md5': '' });
    delivery.files[0].size = MAX_LIST_BYTES + 1;
    expect(summary(await verifySuppliedChecksums(delivery))).toEqual(['error checksum-list-too-large x.md5']);
    expect(delivery.bytes.read).not.toHaveBeenCalled();
  });
});

describe('a delivery that is a bag', () => {
  const list = `${hash('sha1', 'a')}  a`;
  const bag = {
    'bag-info.txt': `Payload-Oxum: ${1 + list.length}.2\n`,
    'manifest-md5.txt': `${A}  data/a\n${md5(list)}  data/SHA1SUMS\n`,
    'data/a': 'a',
    'data/SHA1SUMS': list,
  };
  const declaration = { 'bagit.txt': 'BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n' };

  it('is checked with the lists inside it, each read once', async () => {
    const delivery = delivered({ ...bag, ...declaration, 'meta/mods.xml': '', '.DS_Store': '' });
    const result = await verifySuppliedChecksums(delivery);
    expect(result.problems).toEqual([]);
    expect(result.bag).toEqual({ tagFiles: ['bag-info.txt', 'manifest-md5.txt', 'bagit.txt', 'meta/mods.xml'] });
    expect(Object.fromEntries(result.verified)['data/a']).toEqual([
      { algorithm: 'md5', list: 'manifest-md5.txt' },
      { algorithm: 'sha1', list: 'data/SHA1SUMS' },
    ]);
    expect(delivery.bytes.digests).toHaveBeenCalledTimes(1);
    expect(delivery.bytes.read).toHaveBeenCalledTimes(4);
  });

  it('only warns of litter that was dropped into it', async () => {
    const result = await verify({ ...bag, ...declaration, 'data/.DS_Store': 'litter' });
    expect(summary(result)).toEqual(['warning bag-litter-unlisted data/.DS_Store']);
  });

  it('is refused when it has lost its bagit.txt', async () => {
    expect(summary(await verify(bag))).toEqual(['error bag-declaration-missing bagit.txt']);
  });

  it('is no bag with a manifest alone', async () => {
    const result = await verify({ 'manifest-md5.txt': `${A}  data/a`, 'data/a': 'a' });
    expect([result.bag, result.problems, result.verified.size]).toEqual([undefined, [], 1]);
  });
});

describeWith(['corpus'], 'real deliveries', () => {
  it.each(['works/kant_aufklaerung_1784', 'works/slub-riesaer-tageblatt-1933', 'transfers/UnzippedBag'])(
    'verifies the whole payload of %s',
    async (folder) => {
      const tree = treeAt(corpus(folder));
      const { problems, verified } = await verify(tree);
      expect(problems).toEqual([]);
      expect([...verified.keys()]).toEqual(
        expect.arrayContaining(Object.keys(tree).filter((path) => path.startsWith('data/'))),
      );
    },
  );

  it('refuses Archivematica’s demonstration transfer only for the files that it lacks', async () => {
    const result = await verify(treeAt(corpus('transfers/DemoTransferCSV')));
    expect(summary(result)).toEqual(
      [
        'View_from_lookout_over_Queenstown_towards_the_Remarkables_in_spring.jpg',
        'artwork/MARBLES.TGA',
        'beihai.tif',
        'bird.mp3',
        'piiTestDataCreditCardNumbers.txt',
      ].map((name) => `error listed-file-missing objects/${name}`),
    );
    expect([...result.verified.values()].map((lists) => lists.length)).toEqual([4, 4]);
  });
});
