import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { forgetOwnArchive } from './scripts/own-archive.mjs';
import { root } from './scripts/steps.mjs';

forgetOwnArchive();

const tests = join(root, 'test');
const SERVER_MODULES = ['services.ts', 's3-server.ts'].map((name) => join(tests, 'support', name));

/** Whether the test reaches a shared server's module, directly or through other files of the tests. */
function needsServers(test) {
  const reached = new Set([test]);
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*)'/g)) {
      const imported = join(dirname(file), `${path}.ts`);
      if (imported.startsWith(tests) && existsSync(imported)) reached.add(imported);
    }
  }
  return test.startsWith(join(tests, 'end-to-end')) || SERVER_MODULES.some((module) => reached.has(module));
}

// The slowest, such as those that kill servers, drive the console or install Legajo, have a run of their own.
const chosen = readdirSync(tests, { recursive: true }).filter(
  (path) => path.endsWith('.test.ts') && path.endsWith('.long.test.ts') === (process.env.LEGAJO_TESTS === 'long'),
);

const patterns = (withServers) =>
  chosen
    .filter((path) => needsServers(join(tests, path)) === withServers)
    .map((path) => `/test/${path.replace(/[^\w/-]/g, '\\$&')}$`);

const common = {
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }] },
};

export default {
  testTimeout: 240_000,
  // The end-to-end tests spend part of their time waiting for other processes.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  projects: [
    { ...common, displayName: 'alone', testRegex: patterns(false) },
    {
      ...common,
      displayName: 'servers',
      testRegex: patterns(true),
      // Jest runs these only when a test of this project is among those chosen.
      globalSetup: '<rootDir>/test/support/start-servers.ts',
      globalTeardown: '<rootDir>/test/support/stop-servers.ts',
    },
  ],
};
