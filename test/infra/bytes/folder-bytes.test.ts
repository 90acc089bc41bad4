import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { validateBag } from '../../../domain/bagit/validate';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { isError } from '../../../domain/problem';
import { folderBytes } from '../../../infra/bytes/folder-bytes';
import { openSource } from '../../../infra/sources/open-source';
import { scratchFolder, writeTree } from '../../support/folders';
import { corpus, describeWith } from '../../support/requirements';

describeWith(['corpus'], 'the BagIt conformance suite, read in place', () => {
  const bags = readdirSync(corpus('bags'), { recursive: true, encoding: 'utf8' }).filter(
    (path) => path.split('/').length === 3,
  );

  it.each(bags)('%s', async (bag) => {
    const folder = corpus('bags', bag);
    const { entries } = await openSource(pathFromText(folder), {}).inventory();
    const files = entries.filter((entry) => entry.kind === 'file');
    const { problems } = await validateBag({ files, bytes: folderBytes(folder) });
    expect(problems.some(isError) ? 'invalid' : problems.length > 0 ? 'warning' : 'valid').toBe(bag.split('/')[1]);
  });
});

it.each(['gone', 'link', '100%'])('names the file "%s" when it cannot read it', async (name) => {
  const folder = writeTree(scratchFolder(), { a: 'a' });
  symlinkSync('a', join(folder, 'link'));
  const [bytes, path] = [folderBytes(folder), pathFromText(name)];
  const failure = { code: 'unreadable-file', message: expect.stringContaining(`Cannot read ${name} `) };
  await expect(bytes.read(path)).rejects.toMatchObject(failure);
  await expect(bytes.digests([{ path, algorithms: ['md5'] }])).rejects.toMatchObject(failure);
});
