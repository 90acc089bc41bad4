// Ingests examples/deposit into a home of its own, shows what was stored and where, and restores one work.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { forgetOwnArchive } from './own-archive.mjs';
import { root } from './steps.mjs';

const folder = mkdtempSync(join(tmpdir(), 'legajo-demo-'));
const home = join(folder, 'home');
forgetOwnArchive();
const env = { ...process.env, LEGAJO_HOME: home };

function legajo(...args) {
  console.log(`\n$ legajo ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  const program = join(root, 'dist/apps/cli/main.js');
  const { status } = spawnSync(process.execPath, [program, ...args], { cwd: root, env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

legajo('init', '--institution', 'Biblioteca de ejemplo');
legajo('ingest', '--each', 'examples/deposit');
legajo('packages', 'list');

const shelf = join(home, 'stores/primary/general/general');
const book = readdirSync(shelf).find((name) => name.startsWith('Herbario'));
legajo('packages', 'show', book);
legajo('validate', join(shelf, book));
legajo('restore', book, '--to', join(folder, 'restored'));

console.log(`\nThe packages are plain folders, in ${shelf} and in the replica beside it.`);
console.log(`To go on from here: npx legajo --home ${home} --help`);
