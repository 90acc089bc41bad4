import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { acceptHeldWorks, retryWorks } from '../../apps/services/held-works';
import { editOnReview } from '../../apps/services/review';
import { toolbox } from '../../infra/toolbox/toolbox';
import { MARKED, SIGNATURE, startClamd } from '../support/clamd';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, metsFileOf, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { encoded, tiff, truncated, wave } from '../support/media';
import { describeWith, has } from '../support/requirements';

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let clamd: Awaited<ReturnType<typeof startClamd>> | undefined;
let fault: string;
let first;
let works: Record<string, { id: string; source: string; status: string; problems: { severity: string }[] }>;

const byName = ({ packages }) => Object.fromEntries(packages.map((work) => [basename(work.source), work]));
const errorsOf = (name: string) => works[name].problems.filter(({ severity }) => severity === 'error');
const putBy = (name: string) => join(archive.home, 'failed/001', `${name}-${works[name].id}`);
const errorLog = (name: string) => readFileSync(`${putBy(name)}-errores.txt`, 'utf8');
const metsOf = ({ path }) => readFileSync(metsFileOf(archive.inStore('primary', path)), 'utf8');
const eventsOf = (name: string, type: string) =>
  archive.sql('SELECT outcome, detail, note FROM "Event" WHERE "packageId" = $1 AND type = $2 ORDER BY position', [
    works[name].id,
    type,
  ]);
const inStores = (name: string) =>
  readdirSync(join(archive.home, 'stores'), { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.includes(works[name].id),
  );

async function retried(name: string, ...options: string[]) {
  const { code, packages } = await archive.json('runs', 'retry', works[name].id, ...options);
  return { code, ...packages[0] };
}

/** The real ffmpeg, but while the fault's file exists it ends every WAVE early, with exit code 0. */
async function faultyFfmpeg() {
  const folder = writeTree(scratchFolder(), { fault: '' });
  fault = join(folder, 'fault');
  const script = `#!/bin/sh
for word; do
  shift
  if [ "$word" = -rf64 ] && [ -e '${fault}' ]; then set -- "$@" -t 0.1; fi
  set -- "$@" "$word"
done
exec '${(await toolbox('media')).program('ffmpeg')}' "$@"
`;
  writeFileSync(join(folder, 'ffmpeg'), script);
  chmodSync(join(folder, 'ffmpeg'), 0o755);
  return join(folder, 'ffmpeg');
}

beforeAll(async () => {
  clamd = has('clamd') ? await startClamd({ MaxFileSize: '64K' }) : undefined;
  archive = await newArchive({
    settings: { antivirus: { required: clamd !== undefined }, tools: { ffmpeg: await faultyFfmpeg() } },
    env: { LEGAJO_CLAMD_SOCKET: clamd?.socket ?? 'none' },
  });
  context = await contextOf(archive);
  await archive.standBy();

  const parent = scratchFolder();
  const damaged = { 'masteres/side.wav': truncated(wave()) };
  const flac = (rate: number) => encoded('flac', ['-f', 'lavfi', '-i', `sine=duration=0.5:sample_rate=${rate}`]);
  for (const [name, files] of Object.entries({
    mended: { 'masteres/p1.tif': await tiff(), ...damaged },
    accepted: damaged,
    rejected: damaged,
    unconverted: { 'masteres/song.flac': await flac(8000) },
    gone: { 'masteres/song.flac': await flac(8000) },
    mismatched: { 'masteres/a.txt': 'One', 'masteres/a.txt.md5': `${'0'.repeat(32)}  a.txt\n` },
    ...(clamd && {
      infected: { 'masteres/letter.txt': MARKED },
      large: { 'masteres/long.txt': 'A line of text.\n'.repeat(5000) },
      grown: { 'masteres/song.flac': await flac(96_000) },
    }),
  }))
    delivery(name, files, parent);
  first = await archive.json('ingest', parent, '--each');
  works = byName(first);
}, 400_000);

afterAll(() => clamd?.stop());

describe('a truncated master', () => {
  it('holds the work, with an error log and nothing in a store', () => {
    expect([first.code, works.mended.status]).toEqual([1, 'held']);
    expect(errorsOf('mended')).toMatchObject([{ code: 'not-well-formed', path: 'masteres/side.wav' }]);
    expect(errorLog('mended')).toMatch(/\texamine\tnot-well-formed\tmasteres\/side\.wav: /);
    expect(readdirSync(putBy('mended'))).not.toEqual([]);
    expect(inStores('mended')).toEqual([]);
  });

  it('is the same held work when it is ingested again', async () => {
    expect(await archive.json('ingest', works.mended.source)).toMatchObject({
      code: 1,
      packages: [{ status: 'held', id: works.mended.id, problems: works.mended.problems }],
    });
  });

  it('is stored by a retry once it is mended, and its log stays', async () => {
    writeFileSync(join(works.mended.source, 'masteres/side.wav'), wave());
    const stored = await retried('mended');
    expect(stored).toMatchObject({ code: 0, status: 'stored', id: works.mended.id });
    expect(await bagitComplaints(archive.inStore('replica', stored.path))).toEqual([]);
    expect(existsSync(putBy('mended'))).toBe(false);
    expect(errorLog('mended')).toContain('not-well-formed');
    expect(metsOf(stored)).toContain('Delivery mended held');

    const folder = scratchFolder();
    await archive.succeed('restore', stored.id, '--to', folder);
    expect(treeOf(join(folder, 'mended'))).toEqual(treeOf(works.mended.source));
  });

  it('is stored as it is when an operator gives a reason, which the METS keeps', async () => {
    await expect(async () => acceptHeldWorks(context, works.accepted.id, ' ')).rejects.toThrow('The reason is empty');
    const stored = await retried('accepted', '--accept', 'The tape <broke> here');
    expect(stored).toMatchObject({ code: 0, status: 'stored' });
    expect(metsOf(stored)).toContain('The tape &lt;broke');
    expect(await eventsOf('accepted', 'validation')).toContainEqual(expect.objectContaining({ outcome: 'failure' }));
  });

  it('is rejected for good when an operator says so', async () => {
    const answer = await archive.json('runs', 'reject', works.rejected.id, '--reason', 'To be digitised again');
    expect(answer).toMatchObject({ code: 0, packages: [{ status: 'rejected' }] });
    expect(await eventsOf('rejected', 'appraisal')).toMatchObject([{ note: 'To be digitised again' }]);
    expect(errorLog('rejected')).toContain('Rejected by operator: To be digitised again');
    await expect(retryWorks(context, works.rejected.id)).rejects.toThrow('rejected for good');
    expect(readdirSync(putBy('rejected'))).not.toEqual([]);
    expect(inStores('rejected')).toEqual([]);
  });
});

describe('a converter that returns a lesser file with exit code 0', () => {
  it('holds the work', async () => {
    expect(works.unconverted.status).toBe('held');
    expect(errorsOf('unconverted')).toMatchObject([{ code: 'conversion-failed', path: 'masteres/song.flac' }]);
    expect(await eventsOf('unconverted', 'normalization')).toMatchObject([
      { outcome: 'failure', note: expect.stringMatching(/in the source and .* in the result/) },
    ]);
  });

  it('leaves the delivered file as the master if the work is accepted', async () => {
    const { path } = await retried('unconverted', '--accept', 'FLAC will do');
    expect(readdirSync(archive.inStore('primary', path, 'data/objetos'), { recursive: true })).toEqual([
      'masteres',
      expect.stringMatching(/\.flac$/),
    ]);
  });
});

describe('a retry when the delivery has gone', () => {
  it('stores a held work from the copies that were put by', async () => {
    rmSync(fault);
    rmSync(works.gone.source, { recursive: true });
    mkdirSync(works.gone.source);
    const stored = await retried('gone');
    expect(stored).toMatchObject({ code: 0, status: 'stored' });
    expect(await eventsOf('gone', 'normalization')).toMatchObject([{ outcome: 'failure' }, { outcome: 'success' }]);
  });

  it('leaves a rejected work, and its copies, as they are', async () => {
    const copies = treeOf(putBy('mismatched'));
    rmSync(works.mismatched.source, { recursive: true });
    await expect(retryWorks(context, works.mismatched.id)).rejects.toThrow('is gone or empty');
    expect(treeOf(putBy('mismatched'))).toEqual(copies);
  });
});

describeWith(['clamd'], 'the virus check', () => {
  it('rejects an infected work, which nobody can accept', async () => {
    expect(works.infected.status).toBe('rejected');
    expect(errorsOf('infected')).toMatchObject([{ code: 'infected', path: 'masteres/letter.txt' }]);
    expect(await eventsOf('infected', 'quarantine')).toMatchObject([{ note: expect.stringContaining(SIGNATURE) }]);
    await expect(acceptHeldWorks(context, works.infected.id, 'Never mind')).rejects.toThrow('Only a work that is held');
    expect(inStores('infected')).toEqual([]);
  });

  it('is not performed on a file over the scanner’s limit, which holds the work where a scan is required', async () => {
    expect(works.large.status).toBe('held');
    expect(errorsOf('large')).toMatchObject([{ code: 'not-scanned', path: 'masteres/long.txt' }]);
    expect(await eventsOf('large', 'virus check')).toMatchObject([{ outcome: 'not performed' }]);
  });

  it('is required of a converted file too', async () => {
    rmSync(fault, { force: true });
    const { status, problems } = await retried('grown');
    expect([status, problems[0]]).toMatchObject([
      'held',
      { code: 'not-scanned', message: expect.stringMatching(/^The result of converting it to WAVE/) },
    ]);
    expect(await retried('grown', '--accept', 'Its source was scanned')).toMatchObject({ status: 'stored' });
  });
});

describe('--review', () => {
  let answer;

  beforeAll(async () => {
    answer = await archive.json('ingest', delivery('wanted'), delivery('unwanted'), '--review');
    Object.assign(works, byName(answer));
  });

  it('makes each work wait, with nothing in a store', async () => {
    expect(answer).toMatchObject({ code: 0, packages: [{ status: 'awaiting-review' }, { status: 'awaiting-review' }] });
    expect((await archive.succeed('review', 'list')).packages).toMatchObject([
      { id: works.wanted.id, title: 'wanted', files: 3 },
      { id: works.unwanted.id, title: 'unwanted' },
    ]);
    expect(inStores('wanted')).toEqual([]);
  });

  it('stores a work as it was edited, and keeps the delivered record', async () => {
    const folder = writeTree(scratchFolder(), { 'better.xml': dublinCore('A better title') });
    const edited = await archive.succeed('review', 'edit', works.wanted.id, join(folder, 'better.xml'));
    expect(edited).toMatchObject({ status: 'awaiting-review', title: 'A better title' });
    const bytes = Buffer.from('<datos_custodia><institucion valor="Museo"/></datos_custodia>');
    const { problems } = await editOnReview(context, works.wanted.id, { name: 'datos_custodia.xml', bytes });
    expect(problems.filter(({ code }) => code.startsWith('default-'))).toMatchObject([{ code: 'default-rights' }]);
    await expect(editOnReview(context, answer.runId, { title: 'Both' })).rejects.toThrow('exactly one work');

    const [stored] = (await archive.succeed('review', 'accept', works.wanted.id)).packages;
    for (const text of ['>A better title</dc:title>', 'valor="Museo"', 'Work accepted on review'])
      expect(metsOf(stored)).toContain(text);
    await archive.succeed('restore', stored.id, '--to', folder);
    expect(treeOf(join(folder, 'wanted'))).toEqual(treeOf(works.wanted.source));
  });

  it('rejects a work with a reason', async () => {
    const { packages } = await archive.succeed('review', 'reject', answer.runId, '--reason', 'Out of scope');
    expect(packages).toMatchObject([{ id: works.unwanted.id, status: 'rejected' }]);
    expect(errorLog('unwanted')).toContain('Out of scope');
    expect(inStores('unwanted')).toEqual([]);
    expect(readdirSync(join(archive.home, 'staging'))).toEqual([]);
  });
});
