import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, statfsSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { shippedFile } from '../../../infra/installation';
import { contentsOf, folderPlace, stagedBag, storeAt } from './places';

async function folderStore() {
  const place = await folderPlace();
  return { place, ...(await storeAt(place)) };
}

it('shows nothing of a package whose process is killed, and finishes it afterwards', async () => {
  const { place, store, definition } = await folderStore();
  const bag = stagedBag();
  const script = `
    const [module, definition, files] = JSON.parse(process.argv[1]);
    const onProgress = ({ bytes }) => bytes > 0 && process.kill(process.pid, 'SIGKILL');
    require(module).openStore(definition, {}).putPackage('fondo/obra', files, { onProgress });`;
  const given = [shippedFile('dist/infra/stores/open-store.js'), definition, bag.files];
  const [, signal] = await once(spawn(process.execPath, ['-e', script, JSON.stringify(given)]), 'exit');

  expect(signal).toBe('SIGKILL');
  expect((await place.paths()).length).toBeGreaterThan(1);
  expect(existsSync(join(place.url, 'fondo'))).toBe(false);
  expect(await Readable.from(store.list('')).toArray()).toMatchObject([{ path: 'ALMACEN.txt' }]);

  await store.putPackage('fondo/obra', bag.files);
  expect(await contentsOf(place, 'fondo/obra')).toEqual(bag.contents);
  expect(readdirSync(join(place.url, '.incoming'))).toEqual([]);
});

it('clears the draft of a file whose process was killed, when that file is written again', async () => {
  const { place, store, definition } = await folderStore();
  const script = `
    const [module, definition] = JSON.parse(process.argv[1]);
    const onProgress = () => process.kill(process.pid, 'SIGKILL');
    require(module).openStore(definition, {}).writeFile('ADMIN/a.txt', Buffer.from('first'), { onProgress });`;
  const given = [shippedFile('dist/infra/stores/open-store.js'), definition];
  await once(spawn(process.execPath, ['-e', script, JSON.stringify(given)]), 'exit');
  expect(readdirSync(join(place.url, '.incoming'))).toHaveLength(1);

  await store.writeFile('ADMIN/a.txt', Buffer.from('second'));
  expect(readdirSync(join(place.url, '.incoming'))).toEqual([]);
});

it('flushes every file before the package gets its name', async () => {
  const { altered } = await folderStore();
  const { files } = stagedBag();
  const steps: string[] = [];
  await altered(() => ({
    disc: {
      flush: async (paths) => void steps.push(...paths.map((path) => path.replace(/^\.incoming\/\w+\//, ''))),
      move: async (_, to) => void steps.push(`rename to ${to}`),
    },
  })).putPackage('obra', files);
  expect(steps).toEqual([...files.map(({ path }) => path), 'rename to obra']);
});

it('holds copies, not links to the staged files', async () => {
  const { place, store } = await folderStore();
  await store.putPackage('obra', stagedBag().files);
  expect(statSync(join(place.url, 'obra/data/mets.xml')).nlink).toBe(1);
});

it('checks for room before it writes', async () => {
  const { place, store } = await folderStore();
  const { files } = stagedBag();
  const { blocks, bsize } = statfsSync(place.url);
  files[1].size = 2 * blocks * bsize;
  await expect(store.putPackage('obra', files)).rejects.toThrow(/obra needs .* and the store has .* free/);
  expect(await place.paths()).toEqual(['ALMACEN.txt']);
});

it('does not make its folder again when that is gone', async () => {
  const { place, store } = await folderStore();
  rmSync(place.url, { recursive: true });
  await expect(store.putPackage('obra', stagedBag().files)).rejects.toMatchObject({ code: 'store-offline' });
  expect(existsSync(place.url)).toBe(false);
});

it('does not take a link or a pipe for a copy', async () => {
  const { place, store } = await folderStore();
  symlinkSync('ALMACEN.txt', join(place.url, 'link'));
  execFileSync('mkfifo', [join(place.url, 'pipe')]);
  for (const path of ['link', 'pipe']) {
    expect(await store.digest([{ path, size: 0, algorithms: ['md5'] }])).toMatchObject([{ outcome: 'unreadable' }]);
    await expect(store.read(path)).rejects.toThrow(/not a file/);
  }
});

it('lists and reads a stray file whose name is not UTF-8', async () => {
  const { place, store } = await folderStore();
  writeFileSync(Buffer.from(join(place.url, 'año'), 'latin1'), 'stray');
  expect((await store.listLevel('')).files).toContainEqual({ path: 'a%F1o', size: 5 });
  expect(`${await store.readAll('a%F1o')}`).toBe('stray');
});

it('can be kept in a folder with an awkward name', async () => {
  const place = await folderPlace('Depósito 100%25 #1');
  const bag = stagedBag();
  await (await storeAt(place)).store.putPackage('obra', bag.files);
  expect(await contentsOf(place, 'obra')).toEqual(bag.contents);
});
