// Generates the Prisma client from prisma/schema.prisma, unless it is up to date.
import { runPackage, unlessUpToDate } from './steps.mjs';

await unlessUpToDate(
  'infra/catalogue/generated/.stamp',
  ['prisma/schema.prisma', 'node_modules/prisma/package.json'],
  () =>
    runPackage('prisma', ['generate', '--schema', 'prisma/schema.prisma', '--no-hints'], {
      CHECKPOINT_DISABLE: '1',
      // Prisma would download a migration engine that generating never runs. Any existing file stops that.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    }),
);
