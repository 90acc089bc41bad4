// Ingests a made-up serial of small issues, one of which fails its checksum, and counts the versions of its parent.
// Usage: node bench/serial.mjs [ISSUES], by default 2,000. It needs Linux, and works in the folder for temporary files.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { json } from 'node:stream/consumers';
import { root } from '../scripts/steps.mjs';
import { peakMiB, startLegajo, withBenchmarkHome } from './home.mjs';

const PAGES = 4;
const RECORD = join(root, 'examples/serial/El Faro del Valle/marc21/registro.xml');

/** A daily, from 1 January 1901 on. */
function writeSerial(title, issues) {
  for (let number = 0; number < issues; number++) {
    const day = new Date(Date.UTC(1901, 0, 1 + number)).toISOString().slice(0, 10);
    const issue = join(title, ...day.split('-'));
    mkdirSync(join(issue, 'masteres'), { recursive: true });
    for (let page = 1; page <= PAGES; page++)
      writeFileSync(join(issue, 'masteres', `${page}.txt`), `Page ${page} of ${day}.\n`);
    if (number === Math.floor(issues / 2))
      writeFileSync(join(issue, 'suma.md5'), `${'0'.repeat(32)}  masteres/1.txt\n`);
  }
  writeFileSync(join(title, 'registro.xml'), readFileSync(RECORD));
}

async function ingest({ archive: { home, catalogue } }, title) {
  const worker = startLegajo(home, 'worker');
  const ended = once(worker, 'close');
  try {
    await Promise.race([once(worker.stdout, 'data'), ended]);
    if (worker.exitCode !== null) throw new Error('The worker did not start.');
    worker.stdout.resume();

    const start = performance.now();
    const answer = await json(startLegajo(home, 'ingest', '--kind', 'serial', '--json', title).stdout);
    const seconds = (performance.now() - start) / 1000;
    const [parent, ...issues] = answer.packages ?? [];
    if (parent?.status !== 'stored') throw new Error(`The title was not stored: ${JSON.stringify(parent ?? answer)}`);

    const count = (wanted) => issues.filter(({ status }) => status === wanted).length;
    const { version } = await catalogue.db.package.findUniqueOrThrow({ where: { id: parent.id } });
    console.log(
      `${issues.length} issues of ${PAGES} pages: ${seconds.toFixed(1)} s, ${(seconds / issues.length).toFixed(2)} s each`,
    );
    console.log(`stored ${count('stored')}, rejected ${count('rejected')}; versions of the parent: ${version}`);
    console.log(`peak memory of the worker: ${peakMiB(worker)} MiB`);
  } finally {
    worker.kill();
    await ended;
  }
}

const issues = Number(process.argv[2] ?? 2000);
if (!Number.isInteger(issues) || issues < 2) throw new Error('Give the number of issues, from 2 up.');
const folder = mkdtempSync(join(tmpdir(), 'legajo-bench-'));
try {
  writeSerial(join(folder, 'El Faro del Valle'), issues);
  await withBenchmarkHome(join(folder, 'home'), (context) => ingest(context, join(folder, 'El Faro del Valle')));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
