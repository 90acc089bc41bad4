import { readdirSync } from 'node:fs';
import { encode } from 'iconv-lite';
import { validateBag } from '../../../domain/bagit/validate';
import { isError, type Problem } from '../../../domain/problem';
import { corpus, describeWith } from '../../support/requirements';
import { delivered, hash, md5, summary, type Tree, treeAt, verify } from '../checksums/delivered';

const [A, B] = [md5('a'), md5('b')];
const declared = (version: string, encoding = 'UTF-8') =>
  `BagIt-Version: ${version}\nTag-File-Character-Encoding: ${encoding}\n`;
const validate = (changes: Tree) =>
  validateBag(delivered({ 'bagit.txt': declared('1.0'), 'data/a': 'a', ...listing(), ...changes }));
const listing = (...lines: string[]) => ({ 'manifest-md5.txt': [`${A}  data/a`, ...lines].join('\n') });
const oxum = (value: string) => ({ 'bag-info.txt': `Payload-Oxum: ${value}\n` });

describeWith(['corpus'], 'the BagIt conformance suite, as deliveries', () => {
  const bags = readdirSync(corpus('bags'), { recursive: true, encoding: 'utf8' }).filter(
    (path) => path.split('/').length === 3,
  );
  const verdictOf = ({ problems }: { problems: Problem[] }) =>
    problems.some(isError) ? 'invalid' : problems.length > 0 ? 'warning' : 'valid';

  const WITH_DAMAGED_INNER_BAG = 'v0.97/valid/minimal-bag';

  it.each(bags.filter((bag) => bag !== WITH_DAMAGED_INNER_BAG))('%s', async (bag) => {
    expect(verdictOf(await verify(treeAt(corpus('bags', bag))))).toBe(bag.split('/')[1]);
  });

  it('refuses a valid bag whose payload fails a checksum that it holds itself', async () => {
    const result = await verify(treeAt(corpus('bags', WITH_DAMAGED_INNER_BAG)));
    expect(summary(result)).toEqual(['error checksum-mismatch data/bag-info.txt']);
    expect(result.problems[0].message).toContain('data/tagmanifest-md5.txt gives');
  });
});

it.each<[string, Tree]>([
  ['a % that is encoded', { 'data/1%25': 'b', ...listing(`${B}  data/1%25`) }],
  ['a % that is not', { 'data/1%25': 'b', ...listing(`${B}  data/1%`) }],
  ['% and %25, encoded', { 'data/%25': 'a', 'data/%2525': 'b', ...listing(`${A} data/%25`, `${B} data/%2525`) }],
  ['% and %25, not encoded', { 'data/%25': 'a', 'data/%2525': 'b', ...listing(`${A} data/%`, `${B} data/%25`) }],
  ['a carriage return in a name', { 'data/Icon%0D': 'b', ...listing(`${B}  data/Icon%0D`) }],
  ['a name that ends in a space', { 'data/a ': 'b', ...listing(`${B}  data/a `) }],
  ['é composed and decomposed', { 'data/é': 'a', 'data/e\u0301': 'b', ...listing(`${A} data/é`, `${B} data/e\u0301`) }],
  ['Windows’ separators', { 'manifest-md5.txt': `${A.toUpperCase()}\tdata\\a\r\n` }],
  ['a child package beside data/', { '1901/issue/bagit.txt': '', '1901/issue/manifest-md5.txt': 'x' }],
  ['a fetch.txt whose files are there', { 'fetch.txt': 'https://example.org/a 1 data/a\n' }],
  ['a draft’s partial second manifest', { 'bagit.txt': declared('0.97'), 'manifest-sha1.txt': '' }],
])('accepts %s', async (_, changes) => expect((await validate(changes)).problems).toEqual([]));

it.each<[string, Tree, string[]]>([
  [
    'damaged, missing and extra files behind a wrong Oxum',
    { 'data/a': 'xx', 'data/c': 'c', ...listing(`${B}  data/b`), ...oxum('2.2') },
    [
      'error bag-file-unlisted data/c',
      'error bag-oxum-mismatch bag-info.txt',
      'error checksum-mismatch data/a',
      'error listed-file-missing data/b',
    ],
  ],
  ['a malformed Oxum', oxum('1'), ['error bag-oxum-mismatch bag-info.txt']],
  [
    'listed litter that is missing',
    { ...listing(`${B}  data/Thumbs.db`), ...oxum('900.2') },
    ['warning bag-oxum-mismatch bag-info.txt', 'warning listed-litter-missing data/Thumbs.db'],
  ],
  [
    'an Oxum that missing litter does not explain',
    { ...listing(`${B}  data/Thumbs.db`), ...oxum('900.3') },
    ['error bag-oxum-mismatch bag-info.txt', 'warning listed-litter-missing data/Thumbs.db'],
  ],
  ['unlisted litter', { 'data/.DS_Store': 'x', ...oxum('1.1') }, ['error bag-litter-unlisted data/.DS_Store']],
  ['a partial second manifest', { 'manifest-sha1.txt': '' }, ['error bag-file-unlisted data/a']],
  [
    'a digest of another algorithm',
    listing(`${hash('sha1', 'a')}  data/a`),
    ['error checksum-line-unreadable manifest-md5.txt'],
  ],
  ['a path listed twice', listing(`${A}  data/a`), ['error bag-path-repeated manifest-md5.txt']],
  [
    'a name in another Unicode form',
    { 'data/e\u0301': 'b', ...listing(`${B}  data/é`) },
    ['warning bag-path-respelt data/e\u0301'],
  ],
  [
    'a name in another case',
    { 'data/B': 'b', ...listing(`${B}  data/b`) },
    ['error bag-file-unlisted data/B', 'warning bag-path-respelt data/B'],
  ],
  ['a changed tag file', { 'tagmanifest-md5.txt': `${A}  bagit.txt` }, ['error checksum-mismatch bagit.txt']],
  ['an algorithm that we lack', { 'manifest-blake2b.txt': '' }, ['warning bag-algorithm-unknown manifest-blake2b.txt']],
  ['a later version', { 'bagit.txt': declared('2.0') }, ['error bag-declaration-invalid bagit.txt']],
  ['an unknown encoding', { 'bagit.txt': declared('1.0', 'Klingon') }, ['error bag-declaration-invalid bagit.txt']],
  [
    'a space before a colon',
    { 'bagit.txt': declared('1.0').replace(':', ' :') },
    ['error bag-declaration-invalid bagit.txt'],
  ],
  ['a byte-order mark', { 'bagit.txt': `\uFEFF${declared('1.0')}` }, ['error bag-declaration-invalid bagit.txt']],
  ['a line with no label', { 'bag-info.txt': 'just words' }, ['error bag-info-unreadable bag-info.txt']],
  [
    'a file that was never fetched',
    { 'fetch.txt': 'https://example.org/b - data/b\nnonsense', ...listing(`${B}  data/b`) },
    ['error bag-fetch-unreadable fetch.txt', 'error bag-not-fetched fetch.txt', 'error listed-file-missing data/b'],
  ],
])('reports %s', async (_, changes, expected) => expect(summary(await validate(changes))).toEqual(expected));

it.each(['../b', 'data/../../b', 'data\\..\\..\\b', '/tmp/b', '~/b', 'C:\\b', '%HomeDrive%\\b'])(
  'refuses the path %s wherever it is listed',
  async (path) => {
    const line = `${B}  ${path}`;
    const result = await validate({ ...listing(line), 'tagmanifest-md5.txt': line, 'fetch.txt': `url - ${path}` });
    expect(summary(result)).toEqual(
      ['fetch.txt', 'manifest-md5.txt', 'tagmanifest-md5.txt'].map((file) => `error bag-path-outside ${file}`),
    );
  },
);

it('refuses a bag with no manifest', async () => {
  const result = await validateBag(delivered({ 'bagit.txt': declared('1.0'), 'data/a': 'a' }));
  expect(summary(result)).toEqual(['error bag-manifest-missing']);
});

it('reads tag files in the declared encoding, with folded values and a label twice', async () => {
  const { problems, info } = await validate({
    'bagit.txt': declared('0.97', 'ISO-8859-2'),
    'data/Łódź': 'b',
    'manifest-md5.txt': encode(`${A}  data/a\n${B}  data/Łódź`, 'iso-8859-2'),
    'bag-info.txt': encode('Place: Łódź,\r\n  Polska\r\n\r\nPlace : a: b\r\n', 'iso-8859-2'),
  });
  expect(problems).toEqual([]);
  expect(info).toEqual([
    ['Place', 'Łódź, Polska'],
    ['Place', 'a: b'],
  ]);
});
