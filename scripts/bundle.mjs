// Bundles the compiled workflows for Temporal's sandbox, unless they and all that they import are unchanged.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, unlessUpToDate } from './steps.mjs';

const ENTRY = 'dist/workflows/index.js';
const bundle = join(root, 'dist/workflows.bundle.js');
const STAMP = 'dist/.bundled';

const modules = new Set([ENTRY]);
for (const module of modules) {
  for (const [, path] of readFileSync(join(root, module), 'utf8').matchAll(/require\("(\.[^"]*)"\)/g)) {
    const candidates = [`${path}.js`, `${path}/index.js`].map((candidate) => join(dirname(module), candidate));
    const found = candidates.find((candidate) => existsSync(join(root, candidate)));
    if (found) modules.add(found);
  }
}

if (!existsSync(bundle)) rmSync(join(root, STAMP), { force: true });
await unlessUpToDate(STAMP, [...modules, 'package-lock.json', 'scripts/bundle.mjs'], async () => {
  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const { code } = await bundleWorkflowCode({ workflowsPath: join(root, ENTRY), logger: new DefaultLogger('WARN') });
  writeFileSync(`${bundle}.${process.pid}`, code);
  renameSync(`${bundle}.${process.pid}`, bundle);
});
