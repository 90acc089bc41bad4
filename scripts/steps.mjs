// What the project's scripts share. It imports nothing from node_modules, which may not be there yet.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, and tells whether it succeeded. */
export function succeeds(program, args, env = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
  if (error) console.error(`${program} could not be run: ${error.message}`);
  return status === 0;
}

/** Ends the script if the program fails. */
export function run(program, args, env) {
  if (!succeeds(program, args, env)) process.exit(1);
}

export const packageProgram = (name) => join(root, 'node_modules', '.bin', name);

export const runPackage = (name, args, env) => run(packageProgram(name), args, env);

export const filesBelow = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((path) => join(folder, path))
    .filter((path) => statSync(join(root, path)).isFile())
    .sort();

/** Changes when one of the files comes, goes or changes. */
function digestOf(files) {
  const hash = createHash('sha256');
  for (const file of files.filter((path) => existsSync(resolve(root, path)))) {
    hash.update(`${file}\0`).update(readFileSync(resolve(root, file)));
  }
  return hash.digest('hex');
}

/** Does the work unless the stamp says that it was done for these same inputs. */
export async function unlessUpToDate(stampFile, inputs, work) {
  const stamp = join(root, stampFile);
  const digest = digestOf(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  rmSync(stamp, { force: true });
  await work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}
