// What the project's scripts share. It imports nothing from node_modules, which may not be there yet.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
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
