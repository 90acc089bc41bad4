// What a small archive does without Legajo: bags and copies, with no format work and no METS.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { toolboxes } from '../../scripts/toolboxes.mjs';

const [{ python }] = await toolboxes('tests');
const run = (program, ...args) => execFileSync(program, args, { stdio: 'inherit' });
const bagit = (...args) => run(python, '-m', 'bagit', '--quiet', '--processes', '2', ...args);

/** In seconds. What earlier work left unwritten is flushed first, so that it is not charged to this. */
export async function timed(work) {
  run('sync');
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** One work after another. */
export async function ingestByHand(folder, works) {
  const scratch = mkdtempSync(join(folder, 'by-hand-'));
  const [bench, ...stores] = ['bench', 'primary', 'replica'].map((name) => join(scratch, name));
  for (const place of [bench, ...stores]) mkdirSync(place);
  const seconds = await timed(() => {
    for (const work of works) {
      const bag = join(bench, basename(work));
      run('cp', '-r', work, bench);
      bagit('--md5', '--sha256', bag);
      for (const store of stores) run('cp', '-r', bag, store);
      run('sync');
      for (const store of stores) bagit('--validate', join(store, basename(work)));
    }
  });
  rmSync(scratch, { recursive: true });
  return seconds;
}

export const validateByHand = (bags) => timed(() => bagit('--validate', ...bags));
