import { randomUUID } from 'node:crypto';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { inventoryOfKeys } from '../../../infra/sources/key-inventory';
import { openSource } from '../../../infra/sources/open-source';
import { hash, md5, summary } from '../../domain/checksums/delivered';
import { type Relay, startRelay } from '../s3/relay';
import { s3Place } from '../stores/places';
import { stageAll } from './staging';

jest.mock('../../../domain/delivery/limits', () => ({
  ...jest.requireActual('../../../domain/delivery/limits'),
  MAX_FILES: 30,
}));

let place: Awaited<ReturnType<typeof s3Place>>;
let relay: Relay;

const sourceAt = (path: string, bucket = place.bucket, env = place.env) =>
  openSource(pathFromText(`s3://${bucket}/${place.prefix}${path}?endpoint=${relay.endpoint}`), env);

beforeEach(async () => {
  place = await s3Place();
  relay ??= await startRelay(place.endpoint);
  relay.reset();
});

afterAll(() => relay.close());

it('reads a prefix as a folder, and not its namesakes', async () => {
  await place.write('obra/tif/a', 'aaa');
  await place.write('obra/empty/', '');
  await place.write('obra-2/b', 'b');
  const source = sourceAt('obra');
  expect(source.name).toBe('obra');
  expect((await source.inventory()).entries.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
    'folder ',
    'folder empty',
    'folder tif',
    'file tif/a',
  ]);
  expect(await stageAll(source, { algorithms: ['sha1'] })).toMatchObject([
    {
      staged: 'aaa',
      outcome: {
        head: Uint8Array.from(Buffer.from('aaa')),
        digests: { md5: md5('aaa'), sha1: hash('sha1', 'aaa'), sha256: hash('sha256', 'aaa') },
      },
    },
  ]);
});

it('keeps awkward names, also those of its children', async () => {
  const names = ['0123', 'a b+c', '100%41', 'R&D; <#1>', '¿qué?', 'é', 'e\u0301', 'Icon\r', "it's (1)*"].sort();
  for (const name of names) await place.write(`lote/${name}/${name}`, name);
  const { folders, problems } = await sourceAt('lote').children();
  expect(problems).toEqual([]);

  const found = [];
  for (const { name, location } of folders) {
    const child = openSource(location, place.env);
    const [{ path, staged }] = await stageAll(child);
    found.push([name, child.name, path, staged]);
  }
  expect(found).toEqual(names.map((name) => [...Array(3).fill(pathFromText(name)), name]));
});

it('says why a prefix is no delivery', async () => {
  await place.write('obra.zip', 'zip');
  expect(summary(await sourceAt('obra').inventory())).toEqual(['error delivery-not-found']);
  expect(summary(await sourceAt('obra.zip').inventory())).toEqual(['error delivery-is-packed']);
  expect(summary(await sourceAt('obra', `test-${randomUUID()}`).inventory())).toEqual(['error delivery-not-found']);
});

it('does not blame the delivery for our keys', async () => {
  const source = sourceAt('obra', place.bucket, { ...place.env, AWS_SECRET_ACCESS_KEY: 'wrong' });
  await expect(source.inventory()).rejects.toMatchObject({ code: 's3-refused' });
});

describe('after the listing', () => {
  beforeEach(() => Promise.all([place.write('obra/a', 'aaaa'), place.write('obra/z', 'z')]));

  it.each<[string, () => unknown, string]>([
    ['has been replaced', () => place.write('obra/a', 'longer'), 'file-changed'],
    ['has been removed', () => place.remove('obra/a'), 'file-vanished'],
    ['is archived', () => relay.on(/obra\/a$/, ({ refuse }) => refuse(403, 'InvalidObjectState')), 'unreadable-file'],
    [
      'is replaced while it is read',
      () => {
        relay.on(/obra\/a$/, ({ pass }) => pass({ cut: 2 }), 1);
        relay.on(/obra\/a$/, async ({ pass }) => (await place.write('obra/a', 'bbbb'), pass()));
      },
      'file-changed',
    ],
  ])('refuses only the object that %s', async (_, afterListing, code) => {
    expect(await stageAll(sourceAt('obra'), { afterListing })).toMatchObject([
      { outcome: { problem: { code, path: 'a' } }, staged: undefined },
      { staged: 'z' },
    ]);
  });

  it('stages the whole of an object whose read is cut short', async () => {
    relay.on(/obra\/a$/, ({ pass }) => pass({ cut: 2 }), 1);
    expect(await stageAll(sourceAt('obra'))).toMatchObject([
      { staged: 'aaaa', outcome: { digests: { md5: md5('aaaa') } } },
      { staged: 'z' },
    ]);
  });
});

describe('keys that no folder could hold', () => {
  const inventoryOf = (...keys: string[]) =>
    inventoryOfKeys(keys.map((key) => ({ key, size: 1, modified: new Date(0) })));

  it.each(['../a', 'a//b', '/a', 'a/./b', 'a/', 'a\0', 'ñ'.repeat(128), 'tif'])('refuses %j', async (key) => {
    const { entries, problems } = await inventoryOf(key, 'tif/a');
    expect(problems).toMatchObject([{ code: 'unusable-key', path: pathFromText(key) }]);
    expect(entries.map(({ path }) => path)).toEqual(['', 'tif', 'tif/a']);
  });

  it('refuses more than 64 levels', async () => {
    expect((await inventoryOf(`${'d/'.repeat(64)}a`)).problems).toEqual([]);
    expect((await inventoryOf(`${'d/'.repeat(65)}a`)).problems).toMatchObject([{ code: 'too-many-levels' }]);
  });

  it('stops reading an endless listing at the limit', async () => {
    function* endless() {
      for (const modified = new Date(0); ;) yield { key: 'a', size: 1, modified };
    }
    expect(await inventoryOfKeys(endless())).toMatchObject({ entries: [], problems: [{ code: 'too-many-files' }] });
  });
});
