// Takes a fresh clone to a program that runs. Each step does only what is out of date.
await import('./install.mjs');
await import('./generate.mjs');
await import('./compile.mjs');
await import('./bundle.mjs');
await import('./build-console.mjs');
