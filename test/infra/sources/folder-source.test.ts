import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { HEAD_BYTES } from '../../../domain/delivery/entry';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { instantOf } from '../../../infra/sources/entries';
import { openSource } from '../../../infra/sources/open-source';
import { scratchFolder, writeTree } from '../../support/folders';
import { summary } from '../../domain/checksums/delivered';
import { stageAll } from './staging';

jest.mock('../../../domain/delivery/limits', () => ({
  ...jest.requireActual('../../../domain/delivery/limits'),
  MAX_FILES: 30,
}));

const sourceAt = (folder: string) => openSource(pathFromText(folder), {});

function work(tree: Parameters<typeof writeTree>[1] = {}) {
  const folder = writeTree(join(scratchFolder(), 'Obra 100%'), tree);
  return { folder, at: (path: string) => join(folder, path), source: sourceAt(folder) };
}

it('lists folders and files in order, with their times to the nanosecond', async () => {
  const { at, source } = work({ 'tif/b': 'bb', 'empty/': '', a: '' });
  execFileSync('touch', ['-d', '2001-02-03T04:05:06.123456789Z', at('tif/b')]);
  expect(source.name).toBe('Obra 100%25');
  expect(await source.inventory()).toMatchObject({
    problems: [],
    entries: [
      { kind: 'folder', path: '' },
      { kind: 'file', path: 'a', size: 0 },
      { kind: 'folder', path: 'empty' },
      { kind: 'folder', path: 'tif' },
      { kind: 'file', path: 'tif/b', size: 2, modified: '2001-02-03T04:05:06.123456789Z' },
    ],
  });
});

it.each([
  [0n, '1970-01-01T00:00:00Z'],
  [10_500_000_000n, '1970-01-01T00:00:10.5Z'],
  [-1n, '1969-12-31T23:59:59.999999999Z'],
])('writes %d ns as %s', (nanoseconds, instant) => expect(instantOf(nanoseconds)).toBe(instant));

it('stages a file with the digests that coreutils give, and its first bytes', async () => {
  const content = Buffer.alloc(3 * 2 ** 20 + 1, 'herbario');
  const { at, source } = work({ a: content });
  const sum = (name: string) => `${execFileSync(`${name}sum`, [at('a')])}`.split(' ')[0];
  const [{ outcome, staged }] = await stageAll(source, { algorithms: ['sha1'] });
  expect(outcome).toMatchObject({ digests: { md5: sum('md5'), sha1: sum('sha1'), sha256: sum('sha256') } });
  expect(outcome.outcome === 'copied' && content.subarray(0, HEAD_BYTES).equals(outcome.head)).toBe(true);
  expect(staged === content.toString()).toBe(true);
});

it('keeps apart names that differ only as bytes', async () => {
  const { at, source } = work();
  const names = {
    'a%F1o': 'a\xF1o',
    'a%F3o': 'a\xF3o',
    'a%25F1o': 'a%F1o',
    '%95\\': '\x95\x5C',
    é: '\xC3\xA9',
    'e\u0301': 'e\xCC\x81',
    'Icon%0D': 'Icon\r',
    'R&D; #1,". ': 'R&D; #1,". ',
    A: 'A',
    a: 'a',
  };
  fs.mkdirSync(Buffer.from(at('\xE9'), 'latin1'));
  for (const [path, bytes] of Object.entries(names)) fs.writeFileSync(Buffer.from(at(`\xE9/${bytes}`), 'latin1'), path);

  const expected = Object.keys(names).sort();
  expect((await stageAll(source)).map(({ path, staged }) => [path, staged])).toEqual(
    expected.map((path) => [`%E9/${path}`, path]),
  );
  const [child] = (await source.children()).folders;
  expect((await stageAll(openSource(child.location, {}))).map(({ path }) => path)).toEqual(expected);
});

it('gives its first level alone as its children', async () => {
  const { source } = work({ 'one/deep/a': '', 'two/': '', 'metadata.csv': 'x' });
  expect(await source.children()).toMatchObject({
    folders: [{ name: 'one' }, { name: 'two' }],
    files: [{ path: 'metadata.csv', size: 1 }],
    problems: [],
  });
});

it('refuses every link, pipe and socket by name, and follows none', async () => {
  const outside = writeTree(scratchFolder(), { other: 'other' });
  const { at, source } = work({ a: 'a' });
  fs.symlinkSync(outside, at('to-folder'));
  fs.symlinkSync('a', at('to-file'));
  fs.symlinkSync('loop', at('loop'));
  execFileSync('mkfifo', [at('pipe')]);
  const server = createServer().listen(at('socket'));
  await once(server, 'listening');
  const inventory = await source.inventory().finally(() => server.close());

  expect(inventory.entries.map(({ path }) => path)).toEqual(['', 'a']);
  expect(summary(inventory)).toEqual(
    ['link loop', 'link to-file', 'link to-folder', 'special-file pipe', 'special-file socket'].map(
      (is) => `error ${is}`,
    ),
  );
});

it('may itself be named through a link', async () => {
  const link = join(scratchFolder(), 'latest');
  fs.symlinkSync(work({ a: 'a' }).folder, link);
  expect(await stageAll(sourceAt(link))).toMatchObject([{ path: 'a', staged: 'a' }]);
});

it.each([
  ['nothing', 'delivery-not-found'],
  ['obra.ZIP', 'delivery-is-packed'],
  ['obra.tar.gz', 'delivery-is-packed'],
  ['page.tif', 'delivery-not-a-folder'],
])('says why %s is no delivery', async (name, code) => {
  const { at } = work({ 'obra.ZIP': '', 'obra.tar.gz': '', 'page.tif': '' });
  expect(await sourceAt(at(name)).inventory()).toMatchObject({
    entries: [],
    problems: [{ code, message: expect.stringContaining(at(name)) }],
  });
});

it.each<[string, number, (count: number) => string[]]>([
  ['too-many-files', 30, (count) => Array.from({ length: count }, (_, n) => `${n % 3}/${n}`)],
  ['too-many-levels', 64, (count) => [`${'d/'.repeat(count)}a`]],
])('refuses %s only past %d', async (code, limit, paths) => {
  const inventory = (count: number) =>
    work(Object.fromEntries(paths(count).map((path) => [path, '']))).source.inventory();
  expect((await inventory(limit)).problems).toEqual([]);
  expect(await inventory(limit + 1)).toMatchObject({
    entries: [],
    problems: [{ code, message: expect.stringContaining(`${limit}`) }],
  });
});

describe('a file that does not stay as it was listed', () => {
  const pipeAt = (path: string) => (fs.rmSync(path), execFileSync('mkfifo', [path]));
  const linkAt = (path: string) => (fs.renameSync(path, `${path}.real`), fs.symlinkSync(`${path}.real`, path));

  it.each<[string, (path: string) => unknown, string]>([
    ['grows', (path) => fs.appendFileSync(path, 'a'), 'file-changed'],
    ['is written again at the same size', (path) => fs.writeFileSync(path, 'x'), 'file-changed'],
    ['is removed', (path) => fs.rmSync(path), 'file-vanished'],
    ['becomes a pipe', pipeAt, 'file-changed'],
    ['becomes a link', linkAt, 'file-changed'],
    ['has its folder become a link', (path) => linkAt(join(path, '..')), 'file-changed'],
  ])('is refused alone if it %s', async (_, change, code) => {
    const { at, source } = work({ 'tif/a': 'a', z: 'z' });
    fs.utimesSync(at('tif/a'), 0, 0);
    expect(await stageAll(source, { afterListing: () => change(at('tif/a')) })).toMatchObject([
      { outcome: { outcome: 'refused', problem: { code, path: 'tif/a' } }, staged: undefined },
      { outcome: { outcome: 'copied' }, staged: 'z' },
    ]);
  });

  it('is refused if it is written to while it is read', async () => {
    const { at, source } = work({ a: '' });
    fs.truncateSync(at('a'), 2 ** 27);
    const staging = scratchFolder();
    // The copy is created only once the file has been opened and found as it was listed.
    const watcher = fs.watch(staging).once('change', () => fs.writeFileSync(at('a'), 'x', { flag: 'r+' }));
    const [{ outcome }] = await stageAll(source, { staging }).finally(() => watcher.close());
    expect(outcome).toMatchObject({ problem: { code: 'file-changed' } });
    expect(fs.readdirSync(staging)).toEqual([]);
  });
});

it('names the files and folders that it has no right to read', async () => {
  const { folder, at, source } = work({ a: 'a', locked: 'b', 'shut/c': 'c' });
  const staging = scratchFolder();
  for (const path of [join(folder, '..'), staging]) fs.chmodSync(path, 0o777);
  // The pool's threads load their code now, while they can read it.
  await stageAll(source);
  for (const path of ['locked', 'shut']) fs.chmodSync(at(path), 0);

  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid?.('nobody');
  try {
    expect(summary(await source.inventory())).toEqual(['error unreadable-folder shut']);
    expect(await stageAll(source, { staging })).toMatchObject([
      { staged: 'a' },
      { outcome: { problem: { code: 'unreadable-file', path: 'locked' } } },
    ]);
  } finally {
    if (isRoot) process.seteuid?.(0);
    fs.chmodSync(at('shut'), 0o700);
  }
});

it('blames our own disc, and not the delivery, when the copy cannot be written', async () => {
  const staging = join(writeTree(scratchFolder(), { file: '' }), 'file');
  await expect(stageAll(work({ a: 'a' }).source, { staging })).rejects.toMatchObject({ code: 'disc-failing' });
});

it('replaces a leftover without writing through it', async () => {
  const staging = scratchFolder();
  const stored = join(writeTree(scratchFolder(), { stored: 'stored' }), 'stored');
  fs.linkSync(stored, join(staging, '0'));
  expect(await stageAll(work({ a: 'a' }).source, { staging })).toMatchObject([{ staged: 'a' }]);
  expect(fs.readFileSync(stored, 'utf8')).toBe('stored');
});
