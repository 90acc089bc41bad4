// Checks the types of the server and of the console, even after one has found fault.
import { packageProgram, succeeds } from './steps.mjs';

await import('./install.mjs');
await import('./generate.mjs');
await import('./compile.mjs');
await import('./generate-client.mjs');

const verdicts = Object.entries({ typecheck: '.', console: 'apps/console' }).map(([name, project]) => {
  const memory = `node_modules/.cache/${name}.tsbuildinfo`;
  return succeeds(packageProgram('tsc'), ['-p', project, '--noEmit', '--incremental', '--tsBuildInfoFile', memory]);
});
if (verdicts.includes(false)) process.exit(1);
