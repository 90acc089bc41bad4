// Lays out every file as `npm run lint` wants it.
import { run, runPackage } from './steps.mjs';
import { toolboxes } from './toolboxes.mjs';

await import('./install.mjs');
await import('./compile.mjs');

const [lint] = await toolboxes('lint');
runPackage('prettier', ['--write', '--log-level=warn', '.']);
run(lint.program('ruff'), ['check', '--quiet', '--select=I', '--fix']);
run(lint.program('ruff'), ['format', '--quiet']);
