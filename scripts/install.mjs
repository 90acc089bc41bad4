// Installs the npm packages if any is missing or at another version than the lock file's.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './steps.mjs';

const read = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

const isInstalled = ([folder, { version, optional, devOptional }]) =>
  existsSync(join(root, folder, 'package.json'))
    ? read(folder, 'package.json').version === version
    : optional || devOptional;

// npm writes this file last, so an installation that was cut short lacks it.
const isFinished = existsSync(join(root, 'node_modules', '.package-lock.json'));

if (!isFinished || !Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  // The flags undo what `npm install -g` and `npm pack --dry-run` pass down to the scripts that they run.
  const here = ['--global=false', '--dry-run=false', '--prefix', '.', '--include=dev', '--include=optional'];
  run('npm', [
    ...(isFinished ? ['install', '--no-save'] : ['ci']),
    ...here,
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
}
