// Generates the Prisma client from prisma/schema.prisma.
import { runPackage } from './steps.mjs';

runPackage('prisma', ['generate', '--schema', 'prisma/schema.prisma', '--no-hints'], {
  CHECKPOINT_DISABLE: '1',
  // Prisma would download a migration engine that generating never runs. Any existing file stops that.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
});
