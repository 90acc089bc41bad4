import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { shippedFile } from '../../../infra/installation';
import { liveClaims, withLock } from '../../../infra/services/claims';
import { scratchFolder } from '../../support/folders';

const locking = (body: string) => [
  '-e',
  `const { withLock } = require(${JSON.stringify(shippedFile('dist/infra/services/claims'))});
   const fs = require('fs'), { setTimeout: sleep } = require('timers/promises');
   (async () => { ${body} })();`,
];

it('lets one process at a time do the work', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'count'), '0');
  const counting = locking(`
    for (let turn = 0; turn < 10; turn++) await withLock('lock', async () => {
      const count = Number(fs.readFileSync('count'));
      await sleep(5);
      fs.writeFileSync('count', String(count + 1));
    });`);
  await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, counting, { cwd })));
  expect(readFileSync(join(cwd, 'count'), 'utf8')).toBe('40');
});

it('waits for the holder, and goes on when it is killed', async () => {
  const cwd = scratchFolder();
  const holder = spawn(process.execPath, locking(`withLock('lock', () => (console.log('held'), sleep(60000)))`), {
    cwd,
  });
  await once(holder.stdout, 'data');
  const holderWasKilled = await withLock(
    join(cwd, 'lock'),
    async () => holder.killed,
    () => holder.kill('SIGKILL'),
  );
  expect(holderWasKilled).toBe(true);
});

it('does not count the claim of an earlier process that had the same number', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, `${process.pid}-1-00000000.abcdef`), '');
  expect(liveClaims(folder)).toEqual([]);
});
