import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { zipOf } from '../../../infra/exports/zip';
import { unzip } from '../../domain/exports/judges';
import { scratchFolder } from '../../support/folders';

it.each([1, 200, 300])('foretells the size of a ZIP of %i files', async (count) => {
  const entries = Array.from({ length: count }, (_, at) => ({
    path: `${at}`.padStart(200, 'a'),
    size: at,
    bytes: () => [Buffer.alloc(at)],
  }));
  const { size, bytes } = zipOf(entries, new Date());
  const [whole, file] = [await buffer(Readable.from(bytes)), join(scratchFolder(), 'all.zip')];
  writeFileSync(file, whole);
  expect(whole.length).toBe(size);
  expect(readdirSync(unzip(file, scratchFolder()))).toHaveLength(count);
});

it('reads no further than its reader, and lets go of the file when the reader leaves', async () => {
  const source = Readable.from(Array(5000).fill(Buffer.alloc(2 ** 20)), { objectMode: false });
  const closed = new Promise((resolve) => source.once('close', resolve));
  const { size, bytes } = zipOf([{ path: 'film', size: 5000 * 2 ** 20, bytes: () => source }], new Date());
  let received = 0;
  for await (const chunk of bytes) if ((received += chunk.length) > 2 ** 21) break;
  await closed;
  expect(size).toBeGreaterThan(2 ** 32);
  expect(source.readableEnded).toBe(false);
});
