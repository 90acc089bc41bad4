import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeHashed } from '../../../infra/bytes/write-hashed';
import { scratchFolder } from '../../support/folders';
import { fixity } from '../stores/places';

it.each([
  ['nothing', []],
  ['many small pieces', Array<string>(60_000).fill('<año/>')],
  ['pieces of a block and more', [Buffer.alloc(2 ** 18, 1), 'ñ', Buffer.alloc(600_000, 2)]],
])('writes and hashes %s', async (_, chunks) => {
  const path = join(scratchFolder(), 'data', 'mets.xml');
  const whole = fixity(Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))));
  expect(await writeHashed(path, chunks)).toEqual(whole);
  expect(fixity(readFileSync(path))).toEqual(whole);
});

it('leaves no file when its writer fails', async () => {
  function* failing() {
    yield Buffer.alloc(600_000);
    throw new Error('no more');
  }
  const path = join(scratchFolder(), 'mets.xml');
  await expect(writeHashed(path, failing())).rejects.toThrow(/^no more$/);
  expect(existsSync(path)).toBe(false);
});
