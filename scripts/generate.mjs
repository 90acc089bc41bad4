// Generates the Prisma client from the models in prisma/, unless it is up to date.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root, runPackage, unlessUpToDate } from './steps.mjs';

const models = readdirSync(join(root, 'prisma')).filter((name) => name.endsWith('.prisma'));

await unlessUpToDate(
  'infra/catalogue/generated/.stamp',
  [...models.map((name) => `prisma/${name}`), 'node_modules/prisma/package.json'],
  () =>
    runPackage('prisma', ['generate', '--schema', 'prisma', '--no-hints'], {
      CHECKPOINT_DISABLE: '1',
      // Prisma would download a migration engine that generating never runs. Any existing file stops that.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    }),
);
