// The soak and the benchmarks share the tests' servers and judges, which are TypeScript and are not part of the build.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformFileSync } from '@swc/core';
import { root } from './steps.mjs';

const require = createRequire(import.meta.url);
const options = { jsc: { target: 'es2023', parser: { syntax: 'typescript' } }, module: { type: 'commonjs' } };
require.extensions['.ts'] = (module, file) => module._compile(transformFileSync(file, options).code, file);

/** By its path in the project. It is compiled as it is loaded. */
export const requireTypeScript = (path) => require(join(root, path));
