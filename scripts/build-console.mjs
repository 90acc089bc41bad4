// Bundles the console into dist/console, unless its sources are unchanged.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, root, unlessUpToDate } from './steps.mjs';

const STAMP = 'dist/.console';
const outDir = join(root, 'dist/console');

await import('./generate-client.mjs');

// Neither the types nor their stamp reach the bundle.
const sources = filesBelow('apps/console').filter((path) => !/(\.d\.ts|\.stamp)$/.test(path));

if (!existsSync(join(outDir, 'index.html'))) rmSync(join(root, STAMP), { force: true });
await unlessUpToDate(STAMP, [...sources, 'package-lock.json', 'scripts/build-console.mjs'], async () => {
  // Under any other value, such as a test runner's, React's development build would be bundled.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({
    root: join(root, 'apps/console'),
    configFile: false,
    logLevel: 'error',
    build: { outDir, emptyOutDir: true, reportCompressedSize: false, license: { fileName: 'licenses.txt' } },
  });
});
