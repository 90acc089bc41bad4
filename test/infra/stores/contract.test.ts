import { execFileSync } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { sizeOf } from '../../../domain/batches';
import { BadInput, Outage } from '../../../domain/failures';
import { writeMarker } from '../../../domain/stores/marker';
import { openStore } from '../../../infra/stores/open-store';
import type { Storage } from '../../../infra/stores/storage';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { scratchFolder, writeTree } from '../../support/folders';
import { contentsOf, fixity, folderPlace, type Place, s3Place, staged, stagedBag, storeAt } from './places';

const WORK = 'fondo/libros/obra';
const MASTER = `${WORK}/data/objetos/a.tif`;
const MARKER = 'ALMACEN.txt';
const wanted = (path: string) => ({ path, size: 3, algorithms: ['md5'] as const });

describe.each([
  ['a folder store', () => folderPlace()],
  ['an S3 store', () => s3Place()],
])('%s', (_, newPlace) => {
  let place: Place;
  let { store, marker, definition, altered } = {} as Awaited<ReturnType<typeof storeAt>>;
  const bag = stagedBag();
  const listed = async (folder: string) =>
    (await Readable.from(store.list(folder)).toArray()).map(({ path }) => path).sort();

  beforeEach(async () => {
    place = await newPlace();
    ({ store, marker, definition, altered } = await storeAt(place));
  });

  describe('putting a package', () => {
    it('holds a bag that bagit.py accepts, and nothing else', async () => {
      await store.putPackage(WORK, bag.files);
      const contents = await contentsOf(place, WORK);
      expect(contents).toEqual(bag.contents);
      expect(await place.paths()).toHaveLength(bag.files.length + 1);
      const bagit = (await toolbox('tests')).program('bagit.py');
      execFileSync(bagit, ['--validate', '--quiet', writeTree(scratchFolder(), contents)]);
    });

    it('counts each file and byte once, and writes nothing the second time', async () => {
      const refuse = () => Promise.reject(new Error('changed something'));
      for (const each of [store, altered(() => ({ write: refuse, writeBytes: refuse, remove: refuse }))]) {
        const done = { files: 0, bytes: 0 };
        await each.putPackage(WORK, bag.files, {
          onProgress: ({ files, bytes }) =>
            Object.assign(done, { files: done.files + files, bytes: done.bytes + bytes }),
        });
        expect(done).toEqual({ files: bag.files.length, bytes: sizeOf(bag.files) });
      }
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);
    });

    it.each(['data/objetos/a.tif', 'manifest-md5.txt'])('notices that the medium altered %s', async (victim) => {
      const failing = altered((real) => ({
        async write(files, transfer) {
          await real.write(files, transfer);
          for (const { path, size } of files) if (path.endsWith(victim)) await place.write(path, 'x'.repeat(size));
        },
      }));
      await expect(failing.putPackage(WORK, bag.files)).rejects.toMatchObject({
        code: 'read-back-failed',
        message: expect.stringContaining(victim),
      });
      expect(await place.paths()).not.toContain(`${WORK}/bagit.txt`);

      await store.putPackage(WORK, bag.files);
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);
    });

    it('notices that the medium dropped a write', async () => {
      const failing = altered((real) => ({ write: (files, transfer) => real.write(files.slice(1), transfer) }));
      await expect(failing.putPackage(WORK, bag.files)).rejects.toBeInstanceOf(Outage);
      expect(await place.paths()).not.toContain(`${WORK}/bagit.txt`);
    });

    it.each([
      ['a new folder', {}],
      ['a folder that holds its child', { '1901/issue/bagit.txt': 'child' }],
    ])('shows no half package in %s, whichever file it dies after', async (_, children) => {
      for (let lifetime = 0; lifetime < bag.files.length; lifetime++) {
        const path = `${WORK}-${lifetime}`;
        for (const [name, content] of Object.entries(children)) await place.write(`${path}/${name}`, `${content}`);
        await expect(altered(dyingAfter(lifetime)).putPackage(path, bag.files)).rejects.toThrow('killed');
        expect(await place.paths()).not.toContain(`${path}/bagit.txt`);

        await store.putPackage(path, bag.files);
        expect(await contentsOf(place, path)).toEqual({ ...bag.contents, ...children });
      }
      expect((await place.paths()).filter((path) => !path.startsWith(WORK))).toEqual([MARKER]);
    });

    it('does not send again what an interrupted put had sent, and drops what is no longer wanted', async () => {
      const earlier = stagedBag({ 'data/mets.xml': '<mets/>', 'data/old/c': 'c' });
      await expect(altered(dyingAfter(4)).putPackage(WORK, earlier.files)).rejects.toThrow('killed');
      const sent: string[] = [];
      await altered((real) => ({
        write: (files, transfer) => (sent.push(...files.map(({ path }) => path)), real.write(files, transfer)),
      })).putPackage(WORK, bag.files);
      expect(sent).toHaveLength(bag.files.length - 1);
      expect(sent.join()).not.toContain('mets.xml');
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);
    });

    it('stops when it is cancelled, and leaves nothing once abandoned', async () => {
      const control = new AbortController();
      const onProgress = ({ files }: { files: number }) => files > 0 && control.abort(new Error('cancelled'));
      await expect(store.putPackage(WORK, bag.files, { signal: control.signal, onProgress })).rejects.toThrow('cancel');
      expect(await place.paths()).not.toContain(`${WORK}/bagit.txt`);
      await store.abandonPackage(WORK);
      expect(await place.paths()).toEqual([MARKER]);
    });

    it('never abandons a whole package, or the children of an unfinished parent', async () => {
      await store.putPackage(`${WORK}/1901/issue`, bag.files);
      const before = await contentsOf(place);
      await expect(altered(dyingAfter(5)).putPackage(WORK, bag.files)).rejects.toThrow('killed');
      await store.abandonPackage(WORK);
      await store.abandonPackage(`${WORK}/1901/issue`);
      expect(await contentsOf(place)).toEqual(before);
    });

    it('replaces another package only when told that it is unregistered', async () => {
      const other = stagedBag({ 'data/mets.xml': '<other/>' });
      await store.putPackage(WORK, bag.files);
      await expect(store.putPackage(WORK, other.files)).rejects.toMatchObject({ code: 'package-exists' });
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);

      await store.putPackage(WORK, other.files, { replaceUnregistered: true });
      expect(await contentsOf(place, WORK)).toEqual(other.contents);
    });

    it('keeps a package whose replacement is not what it is said to be', async () => {
      const other = stagedBag({ 'data/mets.xml': '<other/>' });
      writeFileSync(other.files[0].localPath, '<wrong/>');
      await store.putPackage(WORK, bag.files);
      await expect(store.putPackage(WORK, other.files, { replaceUnregistered: true })).rejects.toThrow(BadInput);
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);
    });

    describe.each([3, 300_000])('a staged file of %d bytes', (size) => {
      it.each<[string, (path: string) => void]>([
        ['has other bytes', (path) => writeFileSync(path, 'x'.repeat(size))],
        ['is shorter', (path) => writeFileSync(path, 'a')],
        ['is longer', (path) => writeFileSync(path, 'a', { flag: 'a' })],
        ['is gone', (path) => rmSync(path)],
      ])('is blamed, and leaves nothing, if it %s', async (_, spoil) => {
        const { files } = stagedBag({ 'data/a': 'a'.repeat(size) });
        spoil(files[0].localPath);
        await expect(store.putPackage(WORK, files)).rejects.toMatchObject({ code: 'source-changed' });
        expect(await place.paths()).toEqual([MARKER]);
      });
    });

    it('says how much room it needs, and leaves nothing, when the medium fills', async () => {
      const filling = altered((real) => ({
        async write(files, transfer) {
          await real.write(files.slice(0, 2), transfer);
          throw new Outage('disc-full', 'full');
        },
      }));
      await expect(filling.putPackage(WORK, bag.files)).rejects.toMatchObject({
        code: 'disc-full',
        message: expect.stringMatching(/obra needs [\d.]+ kB/),
      });
      expect(await place.paths()).toEqual([MARKER]);
    });

    it('keeps and lists more than 1,000 files', async () => {
      const { files } = stagedBag(Object.fromEntries(Array.from({ length: 1005 }, (_, n) => [`data/${n}`, `${n}`])));
      await store.putPackage(WORK, files);
      expect(await listed('fondo')).toEqual(files.map(({ path }) => `${WORK}/${path}`).sort());
      expect((await store.listLevel(`${WORK}/data`)).files).toHaveLength(1005);
    });

    it('keeps a file of several parts', async () => {
      const content = randomBytes(33 * 2 ** 20 + 1);
      await store.writeFile('video.mkv', staged({ video: content })[0]);
      expect(fixity(await place.read('video.mkv'))).toEqual(fixity(content));
    });
  });

  describe('single files', () => {
    it('are written, replaced, read and removed', async () => {
      await store.writeFile('ADMIN/planes/a b+c&d.txt', Buffer.from('one'));
      await store.writeFile('ADMIN/planes/a b+c&d.txt', staged({ two: 'two' })[0]);
      expect(`${await store.readAll('ADMIN/planes/a b+c&d.txt')}`).toBe('two');
      expect(await listed('ADMIN')).toEqual(['ADMIN/planes/a b+c&d.txt']);

      await store.remove(['ADMIN/planes/a b+c&d.txt', 'never/there']);
      await expect(store.read('ADMIN/planes/a b+c&d.txt')).rejects.toMatchObject({ code: 'file-missing' });
      expect(await place.paths()).toEqual([MARKER]);
    });

    it('are read back', async () => {
      const failing = altered((real) => ({ writeBytes: (path) => real.writeBytes(path, Buffer.from('eno')) }));
      await expect(failing.writeFile('a', Buffer.from('one'))).rejects.toMatchObject({ code: 'read-back-failed' });
    });

    it('are not replaced by a source that has changed', async () => {
      await store.writeFile('a', Buffer.from('one'));
      const [source] = staged({ two: 'two' });
      writeFileSync(source.localPath, 'owt');
      await expect(store.writeFile('a', source)).rejects.toMatchObject({ code: 'source-changed' });
      expect(await contentsOf(place)).toEqual({ [MARKER]: expect.any(String), a: 'one' });
    });

    it.each(['../a', '/a', 'a//b', 'a/./b', '%2E%2E/a', ''])('are never looked for at "%s"', async (path) => {
      const refused = { code: 'bad-store-path' };
      await expect(store.read(path)).rejects.toMatchObject(refused);
      await expect(store.remove([path])).rejects.toMatchObject(refused);
      await expect(store.digest([wanted(path)])).rejects.toMatchObject(refused);
      await expect(store.writeFile(path, Buffer.from('a'))).rejects.toMatchObject(refused);
    });
  });

  describe('reading', () => {
    beforeEach(() => store.putPackage(WORK, bag.files));

    it('lists a folder, and not its namesakes', async () => {
      await place.write(`${WORK}-2/0123`, 'stray');
      expect(await listed(WORK)).toEqual(bag.files.map(({ path }) => `${WORK}/${path}`).sort());
      expect(await listed('nowhere')).toEqual([]);
      expect(await store.listLevel('')).toEqual({
        folders: ['fondo'],
        files: [expect.objectContaining({ path: MARKER })],
      });
    });

    it('lists a stray file under a name by which it can be read', async () => {
      await place.write('stray/año 100% #1?.txt', 'stray');
      expect(await listed('stray')).toEqual(['stray/año 100%25 #1?.txt']);
      expect(`${await store.readAll('stray/año 100%25 #1?.txt')}`).toBe('stray');
    });

    it('digests what is there now, and says what is missing', async () => {
      await place.write(MASTER, 'longer');
      const paths = [MASTER, `${WORK}/gone`, `${WORK}/data/b`];
      expect(await store.digest(paths.map(wanted))).toEqual([
        { outcome: 'read', size: 6, digests: { md5: fixity('longer').md5 } },
        { outcome: 'missing' },
        { outcome: 'read', size: 0, digests: { md5: fixity('').md5 } },
      ]);
    });

    it('fetches only the files that verify, and never overwrites', async () => {
      const folder = scratchFolder();
      const fetch = (path: string, content: string, name: string) => ({
        path,
        ...fixity(content),
        destination: Buffer.from(join(folder, 'out', name), 'latin1'),
      });
      const files = [fetch(MASTER, 'aaa', 'año'), fetch(MASTER, 'bbb', 'damaged'), fetch(`${WORK}/gone`, '', 'gone')];
      expect((await store.fetchFiles(files)).map(({ outcome }) => outcome)).toEqual(['fetched', 'changed', 'missing']);
      expect(readdirSync(join(folder, 'out'), 'latin1')).toEqual(['año']);

      const again = store.fetchFiles([fetch(`${WORK}/data/b`, '', 'año')]);
      await expect(again).rejects.toMatchObject({ code: 'destination-exists' });
      expect(readFileSync(files[0].destination, 'utf8')).toBe('aaa');
    });
  });

  describe('the marker', () => {
    it('can be written again, but never over another', async () => {
      await store.initialise(marker);
      await expect(store.initialise({ ...marker, storeId: randomUUID() })).rejects.toMatchObject({
        code: 'store-taken',
      });
      expect(await store.readMarker()).toEqual({ state: 'present', marker });
    });

    it('is not written over when it is damaged', async () => {
      await place.write(MARKER, 'almacen: ???');
      await expect(store.initialise(marker)).rejects.toThrow(/ALMACEN.txt is damaged/);
      expect(await contentsOf(place)).toEqual({ [MARKER]: 'almacen: ???' });
    });

    it('lets a store that was opened without its UUID be read, and no more', async () => {
      const stranger = openStore({ ...definition, id: undefined }, place.env);
      expect(`${await stranger.readAll(MARKER)}`).toContain(marker.storeId);
      await expect(stranger.putPackage(WORK, bag.files)).rejects.toThrow(/only to be read/);
      expect(await place.paths()).toEqual([MARKER]);
    });

    it.each<[string, () => Promise<unknown>, RegExp]>([
      ['the place is empty', () => place.unplug(), /has no ALMACEN.txt/],
      ['it is damaged', () => place.write(MARKER, ''), /is damaged/],
      [
        'it is another’s',
        () => place.write(MARKER, writeMarker({ ...marker, storeId: randomUUID() })),
        /another store/,
      ],
    ])('makes the store offline when %s: nothing is written, nothing is missing', async (_, change, reason) => {
      await store.putPackage(WORK, bag.files);
      await change();
      const before = await contentsOf(place);
      for (const call of [
        () => store.putPackage('fondo/other', bag.files),
        () => store.writeFile('ADMIN/a', Buffer.from('a')),
        () => store.remove([MASTER]),
        () => store.abandonPackage(WORK),
        () => store.read('gone'),
        () => store.listLevel(''),
        () => listed(''),
      ]) {
        await expect(call()).rejects.toMatchObject({ code: 'store-offline', message: expect.stringMatching(reason) });
      }
      expect(await store.digest([wanted('gone')])).toEqual([
        { outcome: 'unreadable', reason: expect.stringMatching(reason) },
      ]);
      expect(await contentsOf(place)).toEqual(before);
    });

    it('calls nothing missing when the store goes away during a check', async () => {
      await store.putPackage(WORK, bag.files);
      const going = altered((real) => ({ scan: async (...given) => (await place.unplug(), real.scan(...given)) }));
      expect(await going.digest([wanted(MASTER)])).toMatchObject([{ outcome: 'unreadable' }]);
    });

    it('stops a put when the store goes away, and finishes it when the store is back', async () => {
      let plugIn = async (): Promise<unknown> => undefined;
      const going = altered((real) => ({
        async write(...given) {
          await real.write(...given);
          plugIn = await place.unplug();
        },
      }));
      await expect(going.putPackage(WORK, bag.files)).rejects.toMatchObject({ code: 'store-offline' });
      expect(await place.paths()).toEqual([]);

      await plugIn();
      await store.putPackage(WORK, bag.files);
      expect(await contentsOf(place, WORK)).toEqual(bag.contents);
    });
  });
});

/** As a process that is killed: it writes so many files, and then cannot even clean up. */
function dyingAfter(lifetime: number) {
  const killed = () => Promise.reject(new Error('killed'));
  let left = lifetime;
  return (real: Storage): Partial<Storage> => ({
    async write(files, transfer) {
      await real.write(files.slice(0, left), transfer);
      left -= files.length;
      if (left < 0) await killed();
    },
    remove: (paths) => (left < 0 ? killed() : real.remove(paths)),
    removeFolder: (folder) => (left < 0 ? killed() : real.removeFolder(folder)),
  });
}
