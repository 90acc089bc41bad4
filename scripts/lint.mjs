// Runs every linter, even after one has found fault.
import { execFileSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { packageProgram, succeeds } from './steps.mjs';
import { toolboxes } from './toolboxes.mjs';

await import('./install.mjs');
await import('./generate.mjs');
await import('./compile.mjs');
await import('./generate-client.mjs');

const [lint, ...libraries] = await toolboxes('lint', 'core', 'media');
const packagesOf = ({ python }) =>
  execFileSync(python, ['-c', 'import site; print(site.getsitepackages()[0])'], { encoding: 'utf8' }).trim();

const verdicts = [
  succeeds(packageProgram('eslint'), ['--max-warnings=0', '.']),
  succeeds(packageProgram('prettier'), ['--check', '--log-level=warn', '.']),
  succeeds(lint.program('ruff'), ['check', '--quiet']),
  succeeds(lint.program('ruff'), ['format', '--check', '--quiet']),
  succeeds(lint.program('mypy'), [], { PYTHONPATH: libraries.map(packagesOf).join(delimiter) }),
];
if (verdicts.includes(false)) process.exit(1);
