import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { delivery } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { newArchive, type TestArchive } from '../support/legajo';

let archive: TestArchive;

beforeAll(async () => {
  archive = await newArchive();
  await archive.standBy();
});

describe('a deposit with one good work among bad ones', () => {
  const deposit = scratchFolder();
  let answer;
  const work = (name) => answer.packages.find(({ source }) => basename(source) === name);
  const errorsOf = (name) => work(name).problems.filter(({ severity }) => severity === 'error');

  beforeAll(async () => {
    delivery('good', undefined, deposit);
    writeTree(deposit, {
      'empty/': '',
      'litter only/Thumbs.db': 'litter',
      'everything wrong/a.txt': 'altered',
      'everything wrong/sums.md5': `${'0'.repeat(32)}  a.txt\n${'1'.repeat(32)}  gone.txt\nnot a line of a list\n`,
      'entities/a.txt': 'text',
      'entities/registro.xml':
        '<!DOCTYPE m [<!ENTITY x SYSTEM "secret.txt">]><m xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>&x;</dc:title></m>',
      'entities/secret.txt': 'never to be read into a record',
    });
    symlinkSync('a.txt', join(deposit, 'everything wrong/link.txt'));
    execFileSync('mkfifo', [join(deposit, 'everything wrong/pipe')]);
    answer = await archive.json('ingest', '--each', deposit);
  });

  it('stores the good one alone, and ends with exit code 1', () => {
    expect(answer.code).toBe(1);
    expect(answer.packages.filter(({ status }) => status !== 'rejected')).toMatchObject([
      { status: 'stored', source: join(deposit, 'good') },
    ]);
    for (const store of ['primary', 'replica'] as const) {
      expect(readdirSync(archive.inStore(store, 'general/general'))).toEqual([basename(work('good').path)]);
    }
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  });

  it('tells all of a work’s problems together, each with its file', () => {
    const errors = errorsOf('everything wrong');
    expect(errors.map(({ path }) => path).sort()).toEqual([
      'a.txt',
      'gone.txt',
      'link.txt',
      'pipe',
      'sums.md5',
      undefined,
    ]);
    expect(errors.find(({ path }) => path === 'sums.md5').message).toMatch(/line 3/i);
    expect(errors.find(({ path }) => path === undefined).message).toMatch(/MARC.*--title/s);
  });

  it.each(['empty', 'litter only'])('finds nothing to preserve in "%s"', (name) => {
    expect(errorsOf(name)).toMatchObject([{ code: 'no-content' }]);
  });

  it('reads nothing that a record points to', () => {
    expect(errorsOf('entities')).toContainEqual(expect.objectContaining({ path: 'registro.xml' }));
    expect(JSON.stringify(answer)).not.toContain('never to be read');
  });

  it('accounts for a rejected work, with what was staged, an error log and events', async () => {
    const { id } = work('everything wrong');
    const failed = join(archive.home, 'failed/001', `everything_wrong-${id}`);
    expect(readdirSync(failed).map((name) => name.replace(/^\d+-/, ''))).toEqual(['a.txt', 'sums.md5']);
    const lines = readFileSync(`${failed}-errores.txt`, 'utf8').trim().split('\n').slice(1);
    expect(lines.map((line) => line.split('\t')[1])).toEqual([
      'inventory',
      'inventory',
      'arrange',
      'arrange',
      'arrange',
      'arrange',
    ]);
    const { events } = await archive.json('events', '--package', id.slice(0, 8), '--type', 'ingestion');
    expect(events).toMatchObject([{ outcome: 'failure', note: expect.stringContaining('gone.txt') }]);
  });

  it('stores a work that was mended under the same identifier, and keeps its log', async () => {
    const { id, source } = work('everything wrong');
    for (const name of ['link.txt', 'pipe', 'sums.md5']) rmSync(join(source, name));
    delivery('everything wrong', {}, deposit);
    expect(await archive.json('runs', 'retry', id)).toMatchObject({ code: 0, packages: [{ status: 'stored', id }] });
    const kept = readdirSync(join(archive.home, 'failed/001')).filter((name) => name.includes(id));
    expect(kept).toEqual([`everything_wrong-${id}-errores.txt`]);
  });
});

it('rejects a file in place of a folder, and with --strict a work that would only warn', async () => {
  const zip = join(scratchFolder(), 'work.zip');
  writeFileSync(zip, 'PK\x03\x04');
  const { code, packages } = await archive.json(
    'ingest',
    zip,
    delivery('littered', { 'a.txt': 'a', 'Thumbs.db': 'b' }),
    '--strict',
  );
  expect([code, ...packages.map(({ status }) => status)]).toEqual([1, 'rejected', 'rejected']);
  expect(packages[0].problems[0].message).toMatch(/unpack/i);
  expect(packages[1].problems).toContainEqual(expect.objectContaining({ severity: 'error', path: 'Thumbs.db' }));
});

describe('a wrong call ends with exit code 2, a code and no stack trace', () => {
  const work = delivery('any');

  it.concurrent.each([
    ['no-such-path', ['ingest', join(work, 'nowhere')]],
    ['bad-fonds', ['ingest', work, '--fonds', 'admin']],
    ['unknown-profile', ['ingest', work, '--profile', 'museum']],
    ['unknown-depositor', ['check', work, '--depositor', '9']],
    ['bad-call', ['events', '--since', '2026-02-30']],
    ['bad-call', ['restore', '001']],
    ['unknown-package', ['packages', 'show', "'; DROP TABLE x"]],
    ['unknown-run', ['runs', 'show', '%']],
    ['no-such-path', ['validate', join(work, 'nowhere')]],
    ['bad-destination', ['migration', 'show', 'any', '--sample', 's3://bucket/prefix']],
    ['store-exists', ['store', 'add', 'Primary', join(work, '../elsewhere')]],
    ['credentials-in-url', ['store', 'add', 'cloud', 's3://key:secret@bucket/prefix']],
  ])('%s: %j', async (code, args) => {
    const { stdout, stderr, ...ended } = await archive.run(...args, '--json');
    expect({ ...ended, ...JSON.parse(stdout) }).toMatchObject({ code: 2, error: { code } });
    expect(stderr).toContain(JSON.parse(stdout).error.message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('refuses a delivery that holds the home, and a store inside another', async () => {
    const link = join(scratchFolder(), 'link');
    symlinkSync(archive.inStore('primary'), link);
    const answers = await Promise.all([
      archive.json('ingest', join(archive.home, '..')),
      archive.json('store', 'add', 'linked', join(link, 'linked')),
      archive.json('store', 'add', 'inner', archive.inStore('primary', 'inner')),
    ]);
    expect(answers).toMatchObject([
      { code: 2, error: { code: 'source-holds-home' } },
      { code: 2, error: { code: 'store-overlaps' } },
      { code: 2, error: { code: 'store-overlaps' } },
    ]);
  });
});
