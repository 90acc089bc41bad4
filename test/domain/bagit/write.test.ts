import { execFileSync } from 'node:child_process';
import { validateBag } from '../../../domain/bagit/validate';
import { parseBagInfo } from '../../../domain/bagit/bag-info';
import { parseManifest } from '../../../domain/bagit/manifest';
import { tagFiles } from '../../../domain/bagit/write';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { scratchFolder, writeTree } from '../../support/folders';
import { describeWith } from '../../support/requirements';
import { delivered, hash, md5, treeAt } from '../checksums/delivered';

const PAYLOAD = { 'data/objetos/b.tif': 'bb', 'data/año 100% R&D;.txt': 'a', 'data/empty': '' };
const INFO = [
  ['External-Description', 'One\r\nPayload-Oxum: 9.9\u2028two\u0085three\0\f🎨'],
  ['Source-Organization', ''],
  ['Payload-Oxum', '7.7'],
] as const;

const fixities = (payload: Record<string, string>) =>
  Object.entries(payload).map(([path, text]) => ({
    path,
    size: text.length,
    md5: md5(text),
    sha256: hash('sha256', text),
  }));
const tagsOf = (payload: Record<string, string>) =>
  Object.fromEntries(tagFiles(fixities(payload), INFO).map(({ path, content }) => [path, content]));
const writeBag = (payload: Record<string, string>) => writeTree(scratchFolder(), { ...payload, ...tagsOf(payload) });

it('writes a bag that bagit.py accepts, and reads the same values from', async () => {
  const { python } = await toolbox('tests');
  const bag = writeBag({ ...PAYLOAD, 'data/Icon\r': 'i' });
  execFileSync(python, ['-m', 'bagit', '--validate', '--quiet', bag]);
  const script = 'import bagit, json, sys; print(json.dumps(bagit.Bag(sys.argv[1]).info))';
  expect(JSON.parse(execFileSync(python, ['-c', script, bag], { encoding: 'utf8' }))).toEqual({
    'External-Description': 'One Payload-Oxum: 9.9 two three 🎨',
    'Source-Organization': '',
    'Payload-Oxum': '4.4',
  });
});

it('accepts a bag that bagit.py made of awkward names', async () => {
  const { python } = await toolbox('tests');
  const bag = writeTree(scratchFolder(), { '100%': 'a', '100%25': 'b', '50%\r': 'c', '#R&D; "q", x.': 'd' });
  execFileSync(python, ['-m', 'bagit', '--quiet', bag]);
  expect((await validateBag(delivered(treeAt(bag)))).problems).toEqual([]);
});

describeWith(['md5sum', 'sha256sum'], 'coreutils', () => {
  it.each(['md5', 'sha256'])('check the %s manifests', (algorithm) => {
    const manifests = [`manifest-${algorithm}.txt`, `tagmanifest-${algorithm}.txt`];
    const output = execFileSync(`${algorithm}sum`, ['--strict', '-c', ...manifests], { cwd: writeBag(PAYLOAD) });
    expect(output.toString().trim().split('\n')).toHaveLength(3 + 4);
  });
});

it('gives the same bytes for a payload in any order, and bagit.txt last', () => {
  const files = tagFiles(fixities(PAYLOAD), INFO);
  expect(tagFiles(fixities(PAYLOAD).reverse(), INFO)).toEqual(files);
  expect(files.at(-1)?.path).toBe('bagit.txt');
});

it('reads back what it wrote', () => {
  const paths = ['data/%0A', 'data/%25', 'data/a\nb', 'data/z%'];
  const tags = tagsOf(Object.fromEntries(paths.map((path) => [path, 'a'])));
  expect(parseManifest(tags['manifest-md5.txt'], 'md5')).toEqual({
    entries: paths.map((path) => ({ path: pathFromText(path), digest: md5('a') })),
    problems: [],
  });
  expect(parseBagInfo(tags['bag-info.txt']).info.slice(1)).toEqual([
    ['Source-Organization', ''],
    ['Payload-Oxum', '4.4'],
  ]);
});

it('does not read back a path that leaves the package', () => {
  const { entries, problems } = parseManifest(Buffer.from(`${md5('a')}  data/../../a`), 'md5');
  expect([entries, problems.map(({ code }) => code)]).toEqual([[], ['bag-path-outside']]);
});

it.each([[['a']], [['data/../a']], [['data/a', 'data/a']]])('refuses the payload %j', (paths) => {
  const payload = paths.flatMap((path) => fixities({ [path]: 'a' }));
  expect(() => tagFiles(payload, [])).toThrow('must lie under data/');
});
