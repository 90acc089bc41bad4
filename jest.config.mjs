import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './scripts/steps.mjs';

// A developer's own archive must never be what a test works on.
for (const name of ['LEGAJO_HOME', 'DATABASE_URL', 'TEMPORAL_ADDRESS', 'TEMPORAL_NAMESPACE'])
  Reflect.deleteProperty(process.env, name);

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

const withServers = readdirSync(tests, { recursive: true })
  .filter((path) => path.endsWith('.test.ts') && needsServers(join(tests, path)))
  .map((path) => `/test/${path.replace(/[^\w/-]/g, '\\$&')}$`);

const common = {
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }] },
};

export default {
  testTimeout: 120_000,
  projects: [
    { ...common, displayName: 'alone', testRegex: '\\.test\\.ts$', testPathIgnorePatterns: withServers },
    {
      ...common,
      displayName: 'servers',
      testRegex: withServers,
      // Jest runs these only when a test of this project is among those chosen.
      globalSetup: '<rootDir>/test/support/start-servers.ts',
      globalTeardown: '<rootDir>/test/support/stop-servers.ts',
    },
  ],
};
