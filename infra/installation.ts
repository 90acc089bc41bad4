import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that holds `package.json`, whether this code runs from `dist/` or from the sources. */
const root = rootAbove(__dirname);

export const VERSION = (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version;

/** A file that ships with Legajo, by its path in the repository. */
export function shippedFile(...path: string[]): string {
  return join(root, ...path);
}

function rootAbove(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return isRoot ? folder : rootAbove(dirname(folder));
}
