// The soak: see docs/soak.md. It shares the tests' servers and judges, so it is TypeScript, compiled as it is loaded.
import { createRequire } from 'node:module';
import { transformFileSync } from '@swc/core';

const require = createRequire(import.meta.url);
const settings = { jsc: { target: 'es2023', parser: { syntax: 'typescript' } }, module: { type: 'commonjs' } };
require.extensions['.ts'] = (module, file) => module._compile(transformFileSync(file, settings).code, file);

// A developer's own archive, keys and alert channels must never be what the faults hit.
const OWN = /^(DATABASE_URL|TEMPORAL_\w+|AWS_\w+|LEGAJO_(HOME|STORE_\w+|WEBHOOK_\w+|SMTP_\w+))$/;
for (const name of Object.keys(process.env)) if (OWN.test(name)) Reflect.deleteProperty(process.env, name);

process.exit(await require('./command.ts').run(process.argv.slice(2)));
