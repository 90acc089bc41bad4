// Writes the console's types and permissions from the compiled API's OpenAPI document, unless they are up to date.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, root, unlessUpToDate } from './steps.mjs';

const FOLDER = 'apps/console/generated';

// The API's schemas take their lists of values from the other two.
const sources = ['apps/api', 'domain', 'infra/catalogue'].flatMap(filesBelow);

await unlessUpToDate(`${FOLDER}/.stamp`, [...sources, 'package-lock.json', 'scripts/generate-client.mjs'], async () => {
  const { default: typesOf, astToString } = await import('openapi-typescript');
  const printer = join(root, 'dist/apps/api/openapi.js');
  const document = JSON.parse(execFileSync(process.execPath, [printer], { encoding: 'utf8', maxBuffer: Infinity }));
  const permissions = Object.values(document.paths)
    .flatMap((methods) => Object.values(methods))
    .map((operation) => [operation.operationId, operation['x-permission']]);

  mkdirSync(join(root, FOLDER), { recursive: true });
  writeFileSync(join(root, FOLDER, 'api.d.ts'), astToString(await typesOf(document, { defaultNonNullable: false })));
  writeFileSync(join(root, FOLDER, 'permissions.json'), JSON.stringify(Object.fromEntries(permissions), null, 2));
});
