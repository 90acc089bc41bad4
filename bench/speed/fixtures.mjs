// The servers and the files of the tests, which are written in TypeScript and are not part of the build.
import { createRequire } from 'node:module';
import { transformFileSync } from '@swc/core';

const require = createRequire(import.meta.url);
const options = { jsc: { target: 'es2023', parser: { syntax: 'typescript' } }, module: { type: 'commonjs' } };
require.extensions['.ts'] = (module, file) => module._compile(transformFileSync(file, options).code, file);

export const { startClamd } = require('../../test/support/clamd');
export const { jpeg, tiff } = require('../../test/support/media');
export const { freshBucket, startS3Server } = require('../../test/support/s3-server');
