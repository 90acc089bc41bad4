import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const SHARED = resolve(__dirname, '../../../shared');

export const corpus = (...path: string[]) => join(SHARED, 'corpus', ...path);
export const schemas = (...path: string[]) => join(SHARED, 'schemas', ...path);

const onPath = (program: string) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].some((folder) => existsSync(join(folder, program)));

/** `corpus`, `schemas`, `root`, or the name of a variable or a program. */
export function has(requirement: string) {
  if (requirement.startsWith('LEGAJO_')) return Boolean(process.env[requirement]);
  if (requirement === 'root') return process.getuid?.() === 0;
  return ['corpus', 'schemas'].includes(requirement) ? existsSync(join(SHARED, requirement)) : onPath(requirement);
}

/** A suite that needs something which a fresh clone lacks. Without it the suite is skipped, saying why; in CI it fails. */
export function describeWith(requirements: string[], title: string, suite: () => void) {
  const missing = requirements.filter((requirement) => !has(requirement)).join(', ');
  describe(title, () => {
    if (missing === '') suite();
    else if (process.env.LEGAJO_TEST_EVERYTHING) it('has what it needs', () => expect(missing).toBe(''));
    else it.skip(`is skipped, because this machine lacks ${missing}`, () => {});
  });
}
