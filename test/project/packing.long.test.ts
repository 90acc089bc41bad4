import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { shippedFile } from '../../infra/installation';
import { scratchFolder } from '../support/folders';

const manifest = JSON.parse(readFileSync(shippedFile('package.json'), 'utf8'));

const filesIn = (...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(shippedFile(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.parentPath.includes('__pycache__'))
      .map((entry) => join(entry.parentPath, entry.name).slice(shippedFile().length + 1)),
  );

function undeclared(folders: string[], declared: object) {
  const IMPORT =
    /^(?:import|export|\}) (?!type )(?:[^'\n]* from )?'([^.'][^']*)';$|await import\('([^.'][^']*)'\)[^"]/gm;
  return filesIn(...folders)
    .filter((file) => /\.(tsx?|mjs)$/.test(file))
    .flatMap((file) =>
      [...readFileSync(shippedFile(file), 'utf8').matchAll(IMPORT)]
        .map((match) => match[1] ?? match[2])
        .filter((name) => !isBuiltin(name) && !(/^(@[^/]+\/)?[^/]+/.exec(name)[0] in declared))
        .map((name) => `${file}: ${name}`),
    );
}

describe('package.json', () => {
  const PROGRAM = [
    'apps/api',
    'apps/cli',
    'apps/services',
    'apps/worker',
    'workflows',
    'activities',
    'infra',
    'domain',
  ];

  it('has among its dependencies all that the program imports', () => {
    expect(undeclared(PROGRAM, {})).toContain('infra/catalogue/migrate.ts: pg');
    expect(undeclared(PROGRAM, manifest.dependencies)).toEqual([]);
  });

  it('declares all that the scripts, the tests and the console’s bundle import', () => {
    const declared = { ...manifest.dependencies, ...manifest.devDependencies };
    expect(undeclared(['apps/console', 'bench', 'scripts', 'prisma', 'test'], declared)).toEqual([]);
  });

  it('packs the program and every file that it reads', () => {
    // In a copy without `prepare`, which would build again under the other tests.
    const copy = scratchFolder();
    for (const part of ['dist', 'infra', 'plans', 'prisma', '.gitignore']) {
      cpSync(shippedFile(part), join(copy, part), { recursive: true });
    }
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const env = { PATH: process.env.PATH, HOME: copy, npm_config_update_notifier: 'false' };
    const report = execFileSync('npm', ['pack', '--dry-run', '--json'], { cwd: copy, env, encoding: 'utf8' });
    const packed = JSON.parse(report)[0].files.map((file) => file.path);

    const needed = [
      ...filesIn('dist').filter((file) => file.endsWith('.js')),
      ...filesIn('infra', 'plans', 'prisma/migrations').filter((file) => !/\.ts$|generated/.test(file)),
    ];
    expect(packed).toEqual(expect.arrayContaining([manifest.bin.legajo, 'dist/workflows.bundle.js']));
    expect(needed.filter((file) => !packed.includes(file))).toEqual([]);
    expect(packed.filter((file) => /\.(ts|map|pyc)$/.test(file))).toEqual([]);
  });
});
