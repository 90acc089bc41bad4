import { closeSync, openSync, readdirSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as tick } from 'node:timers/promises';
import { mapConcurrently } from '../../../infra/bytes/concurrently';
import { digestFiles } from '../../../infra/bytes/digest-files';
import { runPasses } from '../../../infra/bytes/pool';
import { md5 } from '../../domain/checksums/delivered';
import { scratchFolder, writeTree } from '../../support/folders';

function sparseFile(size: number) {
  const path = join(writeTree(scratchFolder(), { big: '' }), 'big');
  truncateSync(path, size);
  return path;
}

it('answers in the order asked across batches, and counts every file and byte', async () => {
  const names = Array.from({ length: 600 }, (_, n) => `${1000 + n}`);
  const folder = writeTree(scratchFolder(), Object.fromEntries(names.map((name) => [name, name])));
  const done = { files: 0, bytes: 0 };
  const outcomes = await digestFiles(
    names.map((name) => ({ path: join(folder, name), size: 4, algorithms: ['md5'] })),
    { onProgress: ({ files, bytes }) => Object.assign(done, { files: done.files + files, bytes: done.bytes + bytes }) },
  );
  expect(outcomes).toEqual(names.map((name) => ({ outcome: 'read', size: 4, digests: { md5: md5(name) } })));
  expect(done).toEqual({ files: 600, bytes: 2400 });
});

it('reads past 4 GiB', async () => {
  const offset = 2 ** 32 + 7;
  const path = sparseFile(offset);
  const descriptor = openSync(path, 'a');
  writeSync(descriptor, 'tail');
  closeSync(descriptor);
  expect(await runPasses([{ path, offset, size: 4, algorithms: ['md5'] }])).toMatchObject([
    { digests: { md5: md5('tail') } },
  ]);
});

it('stops inside a large file when it is cancelled, and leaves no part of the copy', async () => {
  const size = 2 ** 33;
  const folder = scratchFolder();
  const control = new AbortController();
  const pass = { path: sparseFile(size), size, algorithms: ['sha512'] as const, destination: join(folder, 'copy') };
  const transfer = { signal: control.signal, onProgress: () => control.abort(new Error('cancelled')) };
  await expect(runPasses([pass], transfer)).rejects.toThrow('cancelled');
  expect(readdirSync(folder)).toEqual([]);
});

it('starts no more work after a failure, and waits for what is under way', async () => {
  const finished: number[] = [];
  const mapping = mapConcurrently([1, 2, 3, 4], 2, async (item) => {
    if (item === 1) throw new Error('first');
    await tick();
    finished.push(item);
  });
  await expect(mapping).rejects.toThrow('first');
  expect(finished).toEqual([2]);
});
