// Prints the SQL that builds this folder's models from nothing. `prisma migrate` needs a download for this; the WebAssembly
// engine does not. A new migration is written from this output, and a test holds the migrations against it.
import { readdirSync, readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';

const engineFile = (name) => new URL(`../node_modules/@prisma/schema-engine-wasm/${name}`, import.meta.url);
const bindings = await import(engineFile('schema_engine_bg.js'));
const { instance } = await globalThis.WebAssembly.instantiate(readFileSync(engineFile('schema_engine_bg.wasm')), {
  './schema_engine_bg.js': bindings,
});
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

const files = readdirSync(new URL('.', import.meta.url))
  .filter((path) => path.endsWith('.prisma'))
  .map((path) => ({ path, content: readFileSync(new URL(path, import.meta.url), 'utf8') }));
const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString: process.env.DATABASE_URL }));
const engine = await bindings.SchemaEngine.new(
  { datamodels: files.map(({ path, content }) => [path, content]) },
  () => {},
  adapter,
);
const { stdout } = await engine.diff({
  from: { tag: 'empty' },
  to: { tag: 'schemaDatamodel', files },
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
process.stdout.write(stdout);
