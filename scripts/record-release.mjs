// Makes a small archive with the built program, and keeps it as test/releases/VERSION.tar.br. Every later release has
// to open it: see test/end-to-end/upgrade.long.test.ts.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { brotliCompressSync, constants } from 'node:zlib';
import { ownQueueOf } from '../dist/apps/worker/queues.js';
import { resolveHome } from '../dist/infra/home/home.js';
import { loadSettings } from '../dist/infra/home/settings.js';
import { VERSION } from '../dist/infra/installation.js';
import { openServices } from '../dist/infra/services/open-services.js';
import { dumpDatabase } from './dump-database.mjs';
import { root } from './steps.mjs';

const recording = join(root, 'test/releases', `${VERSION}.tar.br`);
if (existsSync(recording)) {
  console.error(`${recording} is there already. What a release wrote is never recorded again.`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), 'legajo-release-'));
const home = resolveHome(join(folder, 'home'), {});
const program = join(root, 'dist/apps/cli/main.js');
const { PATH, HOME, LEGAJO_CACHE } = process.env;
const env = { PATH, HOME, LEGAJO_CACHE, LEGAJO_HOME: home.root, LEGAJO_USER: 'operator', LEGAJO_CLAMD_SOCKET: 'none' };

function legajo(args, exitCode = 0) {
  console.log(`legajo ${args.join(' ')}`);
  const options = { cwd: folder, env, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args, '--json'], options);
  if (status !== exitCode) throw new Error(`The exit code was ${status}.\n${stdout}\n${stderr}`);
  return JSON.parse(stdout);
}

function deliver(example, name = example.split('/').at(-1)) {
  cpSync(join(root, 'examples', example), join(folder, 'deliveries', name), { recursive: true });
  return `deliveries/${name}`;
}

/** Gives the identifier of each work, by its path among the deliveries. */
function fillArchive() {
  const works = {};
  function ingest(delivery, options = [], exitCode = 0) {
    const { packages } = legajo(['ingest', delivery, ...options], exitCode);
    return (works[delivery.split('/').at(-1)] = packages.find(({ source }) => source.endsWith(delivery)).id);
  }
  legajo(['depositor', 'add', 'Town Archive']);
  legajo(['deposit', 'add', 'Local press', '--depositor', '002']);
  legajo(['schedule', 'set', 'fixity', '--period', '60d']);

  ingest(deliver('deposit/Herbario de la sierra'));
  ingest(deliver('serial/El Faro del Valle'), ['--kind', 'serial', '--depositor', '002']);
  ingest(deliver('multivolume/Flora de la comarca'), ['--kind', 'multivolume']);
  ingest(deliver('artwork/Postal'), ['--profile', 'media-art']);
  ingest(deliver('interactive/Laberinto'), ['--profile', 'media-art', '--kind', 'interactive']);

  const withBatches = ['--each', '--profile', 'media-art', '--collection', 'fotografia'];
  for (const name of ['Paisaje', 'Retrato', 'control_fotografia']) deliver(`control-batches/${name}`, `box/${name}`);
  for (const { source, id } of legajo(['ingest', 'deliveries/box', ...withBatches]).packages)
    works[source.split('deliveries/').at(-1)] = id;

  // The master is converted at ingest, and its derivative by a migration.
  deliver('installation/Sala de espejos/Montaje/planta.png', 'Planta/masteres/planta.png');
  deliver('installation/Sala de espejos/Exposición de 2004/vista.jpg', 'Planta/derivados/planta.jpg');
  ingest('deliveries/Planta', ['--title', 'Planta', '--collection', 'planos']);
  const scope = ['--from', 'fmt/41', '--derivatives', '--collection', 'general/planos'];
  const plan = legajo(['migration', 'create', '--to', 'tiff', ...scope]);
  if (plan.files !== 1) throw new Error(`The migration has ${plan.files} files, and should have one.`);
  legajo(['migration', 'approve', plan.id, '--by', 'The Town Clerk']);
  legajo(['migration', 'run', plan.id]);

  ingest(deliver('deposit/Marea'), ['--review']);
  const damaged = deliver('deposit/Herbario de la sierra/TIFF/página 1.tif', 'Roto/masteres/hoja.tif');
  truncateSync(join(folder, damaged), 9000);
  ingest('deliveries/Roto', ['--title', 'Roto'], 1);
  return works;
}

const QUESTIONS = [
  ['packages', 'list'],
  ['events'],
  ['search', 'herbario'],
  ['search', 'faro'],
  ['depositor', 'list'],
  ['deposit', 'list'],
  ['migration', 'list'],
  ['user', 'list'],
];

const { id } = legajo(['init', '--institution', 'Biblioteca de ejemplo']);
const services = await openServices(home, loadSettings(home, env), { temporal: false });
const worker = spawn(process.execPath, [program, 'worker'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
const workerEnded = once(worker, 'close');
try {
  await Promise.race([once(worker.stdout, 'data'), workerEnded]);
  const works = fillArchive();
  legajo(['user', 'add', 'registry', '--role', 'auditor']);
  const token = legajo(['user', 'token', 'add', 'registry', 'monitoring']).secret;
  worker.kill();
  await workerEnded;

  const answers = QUESTIONS.map((args) => ({ args, answer: legajo(args) }));
  const postgres = readFileSync(join(home.root, 'services/postgres/data/PG_VERSION'), 'utf8').trim();
  // The test puts its own folder and worker in their places, as if the archive had been made there.
  const movable = (text) =>
    text.replaceAll(folder, '@FOLDER@').replaceAll(ownQueueOf({ id, stagingRoot: home.staging }), '@WORKER@');
  writeFileSync(join(folder, 'facts.json'), movable(JSON.stringify({ id, postgres, token, works, answers })));
  writeFileSync(join(folder, 'database.sql'), movable(await dumpDatabase(services.databaseUrl)));
} finally {
  worker.kill();
  await services.close();
}

// The logs name this machine's folders.
const leftOut = ['home/services', 'home/logs/*', 'home/failed/*-errores.txt'].map((path) => `--exclude=${path}`);
const anonymous = ['--owner=0', '--group=0', '--numeric-owner', ...leftOut];
const parts = ['facts.json', 'database.sql', 'home', 'deliveries'];
const tar = execFileSync('tar', ['-c', '--format=posix', ...anonymous, ...parts], { cwd: folder, maxBuffer: 2 ** 28 });
if (tar.includes(folder)) throw new Error(`A file in ${folder} names that folder, so the archive cannot be moved.`);
mkdirSync(dirname(recording), { recursive: true });
// The window has to span both stores, which hold the same bytes.
const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
writeFileSync(recording, brotliCompressSync(tar, { params }));
rmSync(folder, { recursive: true });
console.log(`Wrote ${recording}`);
