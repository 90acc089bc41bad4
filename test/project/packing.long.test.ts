import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { shippedFile } from '../../infra/installation';
import { scratchFolder, writeTree } from '../support/folders';
import { bagitComplaints } from '../support/judges';
import { launch } from '../support/legajo';
import { has } from '../support/requirements';
import { until } from '../support/until';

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
});

describe('the tarball', () => {
  // Under root, Legajo is installed as `sudo npm install` would, and used by somebody who cannot write to it.
  const user = has('root') ? { uid: 65534, gid: 65534 } : {};
  const folder = scratchFolder();
  let tarball, packed;

  beforeAll(() => {
    // In a copy without `prepare`, which would build again under the other tests.
    const copy = writeTree(scratchFolder(), { 'infra/deploy/.env': 'MINIO_PASSWORD=secret' });
    for (const part of ['dist', 'infra', 'plans', 'prisma', '.gitignore']) {
      cpSync(shippedFile(part), join(copy, part), { recursive: true });
    }
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const env = { PATH: process.env.PATH, HOME: copy, npm_config_update_notifier: 'false' };
    const [report] = JSON.parse(execFileSync('npm', ['pack', '--json'], { cwd: copy, env, encoding: 'utf8' }));
    [tarball, packed] = [join(copy, report.filename), report.files.map((file) => file.path)];
  });

  it('has the program and every file that it reads, and no password', () => {
    const needed = [
      ...filesIn('dist').filter((file) => file.endsWith('.js')),
      ...filesIn('infra', 'plans', 'prisma/migrations').filter((file) => !/\.ts$|generated|\/\./.test(file)),
    ];
    expect(packed).toEqual(expect.arrayContaining([manifest.bin.legajo, 'dist/workflows.bundle.js']));
    expect(needed.filter((file) => !packed.includes(file))).toEqual([]);
    expect(packed.filter((file) => /\.(ts|map|pyc|env)$/.test(file))).toEqual([]);
  });

  it('installs, and serves an ordinary user who has nothing set up', async () => {
    const [prefix, own] = [join(folder, 'prefix'), join(folder, 'user')];
    const flags = ['--global', '--prefix', prefix, '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...flags, tarball], { cwd: folder, stdio: 'pipe' });
    cpSync(shippedFile('examples/deposit'), join(own, 'deposit'), { recursive: true });
    chmodSync(folder, 0o755);
    if (user.uid) chownSync(own, user.uid, user.gid);

    // What is left tells pip where its packages are.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(LEGAJO|XDG|NODE|npm)_/.test(name));
    const env = { ...Object.fromEntries(inherited), HOME: own, LEGAJO_CLAMD_SOCKET: 'none' };
    const start = (...args) => launch(args, { program: join(prefix, 'bin/legajo'), cwd: own, env, ...user });
    async function succeed(...args) {
      const ended = await start(...args, '--json').ended;
      expect(ended).toEqual({ ...ended, code: 0 });
      return JSON.parse(ended.stdout);
    }

    const { packages } = await succeed('ingest', '--each', 'deposit');
    expect(packages).toMatchObject([{ status: 'stored' }, { status: 'stored' }]);
    const bags = packages.map(({ path }) => join(own, 'legajo/stores/replica', path));
    expect(await bagitComplaints(...bags)).toEqual([]);
    expect(readdirSync(join(bags[1], 'data/objetos/masteres'))).toEqual([expect.stringMatching(/^marea.*\.tif$/)]);

    const server = start('serve', '--port', '0', '--json');
    await until(() => server.output.stdout !== '' || server.child.exitCode !== null);
    expect(await (await fetch(JSON.parse(server.output.stdout).url)).text()).toContain('<script');
    await succeed('report', 'audit', '--verify', '--to', 'audit.pdf');
    expect(readFileSync(join(own, 'audit.pdf'), 'latin1')).toMatch(/^%PDF/);
    expect((await server.stop()).code).toBe(0);
  }, 900_000);
});
