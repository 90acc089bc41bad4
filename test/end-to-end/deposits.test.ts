import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { depositNote, mediumListing } from '../../apps/services/deposit-papers';
import { registerDepositor } from '../../apps/services/depositors';
import * as register from '../../apps/services/deposits';
import type { RunKey } from '../../apps/services/engine';
import { startCampaign } from '../../apps/services/fixity';
import { type IngestOrder, startIngest } from '../../apps/services/ingest';
import { ingestOutcome } from '../../apps/services/outcomes';
import { documentAs, reportActivity, reportAudit, reportLoad } from '../../apps/services/reports';
import { triggerSchedule } from '../../apps/services/schedules';
import { pathFromText } from '../../domain/naming/delivered-path';
import { raiseAlert } from '../../infra/catalogue/alerts';
import { reportChanges } from '../../infra/reports/after-run';
import { FORMAT_NAMES } from '../../infra/reports/formats';
import { delivery, dublinCore } from '../support/deliveries';
import { readPdf, tableIn, valuesIn } from '../support/documents';
import { scratchFolder, writeTree } from '../support/folders';
import { contextOf } from '../support/in-process';
import { newArchive, type TestArchive } from '../support/legajo';
import { until } from '../support/until';

const FIRST = { deposit: '1' };
const OWN = { depositors: [1] };

let archive: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let discs: string;
let herbal: { id: string; path: string };
let stored: { files: number; bytes: number };
let afterDeposit: Date;

const ended = (run: RunKey) => context.engine.ended(run, new AbortController().signal);

async function ingest(sources: string[], order: Omit<IngestOrder, 'sources'>) {
  const run = await startIngest(context, { sources: sources.map(pathFromText), ...order });
  await ended(run);
  return (await ingestOutcome(context, run.id)).packages;
}

const editions = (series: string) => {
  const shelf = join(archive.home, 'reports', series);
  return readdirSync(shelf)
    .sort()
    .map((name) => join(shelf, name));
};
const shelved = (edition: string | undefined, name: string) =>
  JSON.parse(readFileSync(join(edition ?? '', name), 'utf8'));

// Depositor 002 hands in two works that are stored, one that is rejected and one duplicate. The institution has one
// work of its own. Then a file is damaged and repaired.
beforeAll(async () => {
  archive = await newArchive();
  context = await contextOf(archive);
  await archive.standBy();
  await registerDepositor(context, { name: 'Provincial Library' });
  await archive.succeed(
    'deposit',
    'add',
    'Herbals and maps, digitised in 2025',
    '--depositor',
    '2',
    '--handed-over-by',
    'Courier',
    '--place',
    'León',
    '--date-in',
    '2026-03-01',
  );
  await archive.succeed('deposit', 'box', '1', 'Caja 1', '--location', 'Shelf A-3');
  discs = scratchFolder();
  await archive.succeed(
    'deposit',
    'medium',
    '1',
    'HD-02',
    '--box',
    'caja 1',
    '--kind',
    'USB disc',
    '--path',
    join(discs, 'usb'),
  );
  await register.putMedium(context, FIRST, 'HD-01', { box: 'Caja 1', kind: 'DVD' });

  const book = {
    'dc.xml': dublinCore('=1+1 古籍 🌊'),
    'página 1.txt': 'one',
    'sub/two.txt': 'second',
    'Thumbs.db': 'litter',
  };
  writeTree(join(discs, 'HD-01/Herbal'), book);
  writeTree(join(discs, 'HD-01/Torn'), {
    'dc.xml': dublinCore('Torn'),
    'a.txt': 'a',
    'list.md5': `${'0'.repeat(32)}  a.txt\n`,
  });
  writeTree(join(discs, 'usb/Maps'), { 'dc.xml': dublinCore('Maps'), 'map.txt': 'a map' });
  const [first] = await ingest([join(discs, 'HD-01')], { each: true, ...FIRST });
  herbal = { id: first?.id ?? '', path: first?.path ?? '' };
  writeTree(join(discs, 'usb/Herbal'), book);
  await ingest([join(discs, 'usb')], { each: true, deposit: '001' });
  [stored] = await archive.sql('SELECT sum("fileCount")::int AS files, sum(bytes)::int AS bytes FROM "Package"');
  afterDeposit = new Date();

  await ingest([delivery('Minutes')], {});
  const [{ path }] = await archive.sql(`SELECT path FROM "File" WHERE "packageId" = $1 AND path LIKE '%/two%.txt'`, [
    herbal.id,
  ]);
  writeFileSync(archive.inStore('replica', herbal.path, path), 'SECOND');
  await ended(await startCampaign(context, { repair: true }));
}, 600_000);

describe('the register', () => {
  it('files a deposit’s works under its depositor, and logs each change', async () => {
    expect(await archive.sql('SELECT "depositorId", deposit FROM "Package" ORDER BY id')).toEqual([
      { depositorId: 1, deposit: null },
      ...Array(2).fill({ depositorId: 2, deposit: '1' }),
    ]);
    expect(await archive.succeed('deposit', 'show', '1')).toMatchObject({
      ...{ number: 1, depositor: '002', takenBy: 'operator', state: 'copying' },
      readings: [{ medium: 'HD-01' }, { medium: 'HD-02' }],
    });
    const events = await archive.sql(`SELECT detail FROM "Event" WHERE detail LIKE 'Deposit 1%' ORDER BY position`);
    expect(events.slice(0, 5).map(({ detail }) => detail)).toEqual([
      ...['Deposit 1 registered', 'Deposit 1: box Caja 1 added', 'Deposit 1: medium HD-02 added'],
      ...['Deposit 1: medium HD-01 added', 'Deposit 1: state changed'],
    ]);
  });

  it.each([
    [{ deposit: 'spring' }, 'unknown-deposit'],
    [{ deposit: '99999999999' }, 'unknown-deposit'],
    [{ ...FIRST, medium: 'HD-09' }, 'unknown-medium'],
    [{ medium: 'HD-01' }, 'medium-without-deposit'],
  ])('refuses an ingest with %j', async (order, code) => {
    await expect(ingest([join(discs, 'usb/Maps')], order)).rejects.toMatchObject({ code });
  });

  it('numbers deposits that are registered at once', async () => {
    const added = await Promise.all(
      ['a', 'b', 'c'].map((description) => register.registerDeposit(context, { description })),
    );
    expect(added.map(({ number }) => number).sort()).toEqual([2, 3, 4]);
  });

  it('prints the notes', async () => {
    const { text } = await readPdf((await documentAs(await depositNote(context, FIRST, 'delivery'), 'pdf')).bytes);
    for (const words of [
      'Deposit 1',
      'Provincial Library',
      'Courier',
      'Test Library',
      'Herbals and maps',
      'León',
      '2026-03-01',
      'Caja 1 HD-02 USB disc',
      'Identity number',
      'Signature',
    ])
      expect(text).toContain(words);
    await register.changeDeposit(context, FIRST, { dateOut: '2026-04-02' });
    expect(valuesIn(await depositNote(context, FIRST, 'return'), 'deposit')).toMatchObject({
      from: 'Test Library',
      to: 'Provincial Library',
      date: '2026-04-02',
    });
  });

  it('lists each disc’s files in a protected PDF, and overwrites nothing', async () => {
    const to = scratchFolder();
    writeTree(to, { 'deposit-1-listing-HD-02.pdf': 'earlier' });
    const { files } = await archive.succeed('deposit', 'listing', '1', '--to', to);
    expect(files).toEqual([join(to, 'deposit-1-listing-HD-02.2.pdf'), join(to, 'deposit-1-listing-HD-01.pdf')]);

    const { text, allows } = await readPdf(readFileSync(files[1]));
    expect(allows).toEqual(['print', 'copy']);
    for (const name of ['dc.xml', 'página 1.txt', 'sub/two.txt']) {
      const md5 = execFileSync('md5sum', [join(discs, 'HD-01/Herbal', name)])
        .toString()
        .slice(0, 32);
      expect(text).toMatch(new RegExp(`${name} .* ${md5}`));
    }
    expect(text).toMatch(/Thumbs\.db .*left out/);
    expect(text).toMatch(/Torn rejected/);
    expect(text).not.toContain('map.txt');
  });
});

describe('reports', () => {
  it('account for every work of a deposit', async () => {
    const report = await reportLoad(context, FIRST);
    expect(tableIn(report, 'works').rows).toMatchObject([
      { work: 'Herbal', title: '=1+1 古籍 🌊', medium: 'HD-01', outcome: 'stored', package: herbal.id },
      { work: 'Torn', medium: 'HD-01', outcome: 'rejected', files: 0 },
      { work: 'Herbal', medium: 'HD-02', outcome: 'duplicate', package: herbal.id, bytes: 0 },
      { work: 'Maps', medium: 'HD-02', outcome: 'stored' },
    ]);
    expect(tableIn(report, 'setbacks').rows).toMatchObject([{ reason: expect.stringContaining('a.txt') }]);
    for (const id of ['outcomes', 'media']) expect(tableIn(report, id).total).toMatchObject({ works: 4, ...stored });
    expect(tableIn(report, 'works').total).toMatchObject(stored);
  });

  it('count a period’s activity', async () => {
    const whole = await reportActivity(context);
    expect(valuesIn(whole, 'summary')).toMatchObject({
      stored: 3,
      rejected: 1,
      held: 0,
      copies: 6,
      checks: 5,
      incidents: 1,
      repairs: 1,
      packagesHeld: 3,
    });
    expect(tableIn(whole, 'stores').rows).toMatchObject([
      { store: 'primary', damage: 0 },
      { store: 'replica', damage: 1, repairs: 1 },
    ]);
    expect(tableIn(whole, 'growth').rows.at(-1)).toMatchObject({ packagesHeld: 3 });
    const [{ count }] = await archive.sql('SELECT count(*)::int FROM "Event"');
    expect(tableIn(whole, 'events').total?.all).toBe(count);

    const summary = async (order: object) => valuesIn(await reportActivity(context, order), 'summary');
    expect(await summary({ until: afterDeposit })).toMatchObject({
      stored: 2,
      checks: 0,
      packagesHeld: 2,
      bytesHeld: stored.bytes,
    });
    expect(await summary({ since: afterDeposit })).toMatchObject({ stored: 1, rejected: 0, packagesHeld: 3 });
    expect(await summary({ depositor: 'provincial library' })).toMatchObject({
      stored: 2,
      rejected: 1,
      bytesAdded: stored.bytes,
    });
  });

  it('audit a package, with its history and the seal', async () => {
    const { document } = await reportAudit(context, { package: herbal.path });
    expect(valuesIn(document, 'summary')).toMatchObject({ packages: 1, files: 2, copies: 2, short: 1, damaged: 0 });
    expect(tableIn(document, 'history').rows).toContainEqual(
      expect.objectContaining({ type: 'recovery', outcome: 'success' }),
    );
    const segments = archive.inStore('primary', 'ADMIN/eventos');
    const digests = execFileSync('sh', ['-c', 'find . -name "*.jsonl" | sort | tail -1 | xargs sha256sum'], {
      cwd: segments,
    });
    expect(valuesIn(document, 'seal')).toMatchObject({
      sha256: digests.toString().slice(0, 64),
      verdict: 'Not performed for this report.',
    });
  });

  it('audit the archive, and tell what is overdue, damaged or not scanned', async () => {
    await archive.sql(
      `UPDATE "Copy" SET damaged = true, "verifiedAt" = now() - interval '100 days'
       WHERE "packageId" = $1 AND "storeId" = (SELECT id FROM "Store" WHERE name = 'replica')`,
      [herbal.id],
    );
    const report = await archive.succeed('report', 'audit', '--verify');
    expect(valuesIn(report, 'summary')).toMatchObject({ packages: 3, copies: 6, damaged: 1, overdue: 1, behind: 0 });
    expect(tableIn(report, 'policy').rows).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ held: '2 copies at 1 site', packages: 2 }),
        expect.objectContaining({ held: '1 copy at 1 site', packages: 1 }),
      ]),
    );
    expect(tableIn(report, 'ages').rows.map(({ copies }) => copies)).toEqual([5, 0, 0, 1, 0]);
    expect(tableIn(report, 'ndsa').rows[1]).toMatchObject({ area: 'Integrity', level1: 'not met', level3: 'not met' });
    expect(valuesIn(report, 'seal').verdict).toMatch(/^Intact/);
  });

  it('show a limited caller nothing of another depositor', async () => {
    const note = {
      key: 'note',
      cause: 'technology-watch',
      severity: 'notice',
      summary: 'Herbal scans age',
      affects: 'x',
      advice: 'x',
    } as const;
    await raiseAlert(context.archive.catalogue.db, note);
    expect(tableIn(await reportActivity(context), 'notes').rows).toMatchObject([{ summary: note.summary }]);

    const [activity, audit] = [await reportActivity(context, OWN), (await reportAudit(context, OWN)).document];
    expect(valuesIn(activity, 'summary')).toMatchObject({ stored: 1, rejected: 0, incidents: 0, packagesHeld: 1 });
    expect(valuesIn(audit, 'summary')).toMatchObject({ packages: 1, copies: 2, damaged: 0 });
    expect(JSON.stringify([activity, audit, await register.summariseDeposits(context, OWN)])).not.toMatch(
      /Herbal|Torn|Provincial|"002/,
    );
    expect(valuesIn(await reportActivity(context, { depositors: [] }), 'summary')).toMatchObject({
      stored: 0,
      packagesHeld: 0,
    });

    const key = { ...FIRST, ...OWN };
    for (const ask of [
      () => reportLoad(context, key),
      () => mediumListing(context, key, 'HD-01'),
      () => depositNote(context, key, 'delivery'),
      () => register.putBox(context, key, 'Caja 2', {}),
      () => register.registerDeposit(context, { description: 'x', depositor: '2', ...OWN }),
      () => reportActivity(context, { depositor: '2', ...OWN }),
      () => reportAudit(context, { package: herbal.id, ...OWN }),
    ])
      await expect(ask()).rejects.toMatchObject({ code: expect.stringMatching(/^unknown-/) });
  });

  it('go to standard output, or to a file in the format of its extension', async () => {
    expect((await archive.run('report', 'load', '1', '--format', 'csv', '--to', '-')).stdout).toContain(
      "'=1+1 古籍 🌊",
    );
    const file = join(scratchFolder(), 'March.PDF');
    await archive.succeed('report', 'activity', '--since', '2026-03-01', '--until', '2026-03-31', '--to', file);
    expect((await readPdf(readFileSync(file))).text).toContain('from 2026-03-01 to 2026-03-31');
  });

  it('are written after each run that changed holdings, and after no other', async () => {
    await ingest([join(discs, 'usb/Maps')], { depositor: '2' });
    const summaries = editions('runs').map((edition) => valuesIn(shelved(edition, 'activity.json'), 'summary'));
    expect(summaries).toMatchObject([
      { stored: 1, rejected: 1 },
      { stored: 1, packagesHeld: 2 },
      { stored: 1 },
      { stored: 0, repairs: 1 },
    ]);
    expect(tableIn(shelved(editions('runs')[1], 'load-1.json'), 'outcomes').total).toMatchObject({ works: 4 });
  });

  it('that cannot be written raise an alert, and do not fail the run', async () => {
    const folder = join(archive.home, 'reports');
    rmSync(folder, { recursive: true });
    writeFileSync(folder, 'in the way');
    const open = () => archive.sql(`SELECT 1 FROM "Alert" WHERE "openKey" = 'reports-not-written'`);
    expect(await ingest([delivery('Letters')], {})).toMatchObject([{ status: 'stored' }]);
    expect(await open()).toHaveLength(1);

    rmSync(folder);
    await reportChanges(context.archive, new AbortController().signal);
    expect(await open()).toHaveLength(0);
    expect(valuesIn(shelved(editions('runs')[0], 'activity.json'), 'summary').stored).toBe(1);
  });

  it('are written in every format by the schedule', async () => {
    await triggerSchedule(context, 'report');
    await until(
      async () => (await archive.sql(`SELECT 1 FROM "Run" WHERE kind = 'report' AND status = 'done'`)).length > 0,
    );
    expect(readdirSync(editions('scheduled')[0] ?? '').sort()).toEqual(
      ['activity', 'audit'].flatMap((name) => FORMAT_NAMES.map((format) => `${name}.${format}`)).sort(),
    );
  });
});

it('has the register, and what came of each disc, after a rebuild', async () => {
  const rebuilt = await newArchive();
  await rebuilt.succeed('rebuild', '--from', archive.inStore('primary'));
  const after = await contextOf(rebuilt);
  expect(await register.summariseDeposits(after)).toEqual(await register.summariseDeposits(context));
  // They are now in the order of their numbers, which works that are ingested together take as they get there.
  const { rows } = tableIn(await reportLoad(after, FIRST), 'works');
  expect(
    rows.toSorted((one, other) => `${one.medium} ${one.work}`.localeCompare(`${other.medium} ${other.work}`)),
  ).toMatchObject([
    { work: 'Herbal', medium: 'HD-01', outcome: 'stored' },
    { work: 'Torn', medium: 'HD-01', outcome: 'rejected' },
    { work: 'Maps', medium: 'HD-02', outcome: 'stored' },
  ]);
  expect(tableIn(await mediumListing(after, FIRST, 'HD-01'), herbal.id)).toEqual(
    tableIn(await mediumListing(context, FIRST, 'HD-01'), herbal.id),
  );
  expect((await register.registerDeposit(after, { description: 'Next' })).number).toBe(5);
});
