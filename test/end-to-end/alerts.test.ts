import { readdirSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dismissAlert, listAlerts } from '../../apps/services/alerts';
import { registerDepositor } from '../../apps/services/depositors';
import { rejectWorks } from '../../apps/services/held-works';
import { addPlan, approvePlan } from '../../apps/services/plans';
import { statusOf } from '../../apps/services/status';
import { startWatch, watchOutcome } from '../../apps/services/watch';
import { findEvents } from '../../infra/catalogue/events';
import { MARKED, SIGNATURE, startClamd } from '../support/clamd';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { newArchive } from '../support/legajo';
import { pdf, tiff, truncated } from '../support/media';
import { mailServer, webhookServer } from '../support/receivers';
import { describeWith } from '../support/requirements';
import { until } from '../support/until';

const PLAN = `name: town
version: 1
extends: library
rules:
  - { description: LZW, when: { puid: fmt/353, compression: { some: [lzw] } }, action: manual, to: plain TIFF, risk: medium }
`;

/** Where a scanner will be, once one has been started. */
const scannerFolder = join(scratchFolder(), 'clamd');

let archive, context, mail, hook, ingested;

const open = async (cause: string) => (await listAlerts(context)).filter((alert) => alert.cause === cause);
const posted = () => hook.posts.flatMap(({ body }) => JSON.parse(body).alerts.map(({ cause }) => cause));

async function watched(request = {}) {
  const run = await startWatch(context, request);
  await context.engine.ended(run, new AbortController().signal);
  return watchOutcome(context, run.id);
}

beforeAll(async () => {
  [mail, hook] = await Promise.all([mailServer(), webhookServer()]);
  mail.refuses = true;
  archive = await newArchive({
    settings: {
      alerts: { fullPercent: 100 },
      email: { server: mail.url, from: 'legajo@example.org', to: 'archive@example.org' },
      tools: { ghostscript: '/no/ghostscript' },
    },
    env: { LEGAJO_CLAMD_SOCKET: join(scannerFolder, 'clamd.sock'), LEGAJO_WEBHOOK_URL: hook.url },
  });
  context = await contextOf(archive);
  await addPlan(context, { name: 'town.yaml', bytes: Buffer.from(PLAN) });
  await approvePlan(context, { name: 'town' });
  await registerDepositor(context, { name: 'Town', plan: 'town' });

  const deposit = scratchFolder();
  const plain = await tiff({ compression: 'none' });
  delivery(
    'Cartas',
    { 'masteres/uno.txt': 'One.\n', 'masteres/dos.txt': MARKED, 'masteres/tres.txt': 'Long.\n'.repeat(50_000) },
    deposit,
  );
  delivery('Láminas', { 'masteres/á.tif': await tiff({ compression: 'lzw' }), 'masteres/b.tif': plain }, deposit);
  delivery('Memoria', { 'masteres/memoria.pdf': pdf({ version: '1.3' }) }, deposit);
  delivery('Rota', { 'masteres/a.tif': truncated(plain) }, deposit);
  await archive.standBy();
  ingested = await archive.json('ingest', deposit, '--each', '--depositor', 'Town');
});

describe('after an ingest', () => {
  it('has one alert for each thing that needs a person', async () => {
    expect(ingested.packages.map(({ status }) => status)).toEqual(['stored', 'stored', 'stored', 'held']);
    const { alerts } = await archive.succeed('alerts');
    expect(alerts.map(({ cause, affects }) => `${cause}: ${affects}`).sort()).toEqual([
      'format-at-risk: 1 master',
      'held-work: Rota',
      `manual-conversion: 1 master: Láminas/masteres/á.tif in ${ingested.packages[1].id}`,
      'not-converted: 1 master in 1 package (fmt/17)',
      'not-scanned: 6 files in 3 packages',
      'too-few-copies: 3 of 3 packages',
    ]);
  });

  it('says in the status how far the holdings fall short', async () => {
    const { code, stdout } = await archive.run('status');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^replica +- +online +3 +0 /m);
    expect(stdout).toContain(
      'asks for 4 copies at 2 sites. Short of that: 3 of 3 packages, with as few as 2 copies at 1 site.',
    );
    expect(stdout).toMatch(/not yet safe.*inside the home[^]*legajo store add/);
    expect(stdout).toContain('Alerts did not go out by email');
    expect(stdout).toContain('1 work held');
    expect((await archive.succeed('init')).warning).toBe((await statusOf(context)).warning);
  });

  it('sends at the next watch what a channel had not taken, and nothing twice', async () => {
    mail.refuses = false;
    expect(await archive.json('alerts', 'watch')).toMatchObject({ code: 0, problems: [] });
    expect(mail.mails.map(({ subject }) => subject)).toEqual([expect.stringContaining('and 5 more alerts')]);
    expect(posted()).toHaveLength(6);
    expect((await statusOf(context)).lastWatch).toBeDefined();
  });

  it('closes the alert of a held work once it is decided', async () => {
    await rejectWorks(context, ingested.runId, 'The contractor will scan it again', 'held');
    await until(async () => (await open('held-work')).length === 0);
  });

  it('cannot rescan without a scanner', async () => {
    await expect(watched({ scan: true })).rejects.toMatchObject({ code: 'no-scanner' });
  });
});

describeWith(['clamd'], 'a later scan', () => {
  const scans = async (outcome) =>
    (await findEvents(context.archive.catalogue.db, { type: 'virus check', outcome }, 99)).events;

  async function withScanner(options: Record<string, string>, work: () => Promise<void>) {
    const clamd = await startClamd(options);
    symlinkSync(dirname(clamd.socket), scannerFolder);
    await work().finally(() => (unlinkSync(scannerFolder), clamd.stop()));
  }

  it('reads a sound copy of each file, logs what it finds, and says what it left', () =>
    withScanner({ MaxFileSize: '200K' }, async () => {
      const masters = archive.inStore('primary', ingested.packages[0].path, 'data/objetos/masteres');
      const marked = readdirSync(masters).find((name) => name.startsWith('dos'));
      writeFileSync(join(masters, marked), 'x'.repeat(MARKED.length));

      expect(await archive.json('alerts', 'rescan')).toMatchObject({
        code: 1,
        scanned: { total: 6, clean: 4, infected: 1 },
        problems: [{ code: 'not-scanned', message: expect.stringMatching(/^1 file .*limit/) }],
      });
      expect(await scans('failure')).toMatchObject([
        { packageId: ingested.packages[0].id, note: `Found ${SIGNATURE}.` },
      ]);
      expect(await open('not-scanned')).toMatchObject([{ affects: '1 file in 1 package' }]);
      expect(readdirSync(join(archive.home, 'staging')).filter((name) => name.startsWith('rescan'))).toEqual([]);
    }));

  it('fails the status while a critical alert is open, acknowledged or not', async () => {
    const [{ id }] = await open('infected-package');
    expect(posted()).toContain('infected-package');
    expect(await archive.succeed('alerts', 'ack', id.slice(0, 8), '--note', 'Asking')).toMatchObject({
      acknowledgedBy: 'operator',
    });
    expect((await archive.run('status')).code).toBe(1);
    await dismissAlert(context, id, 'A false alarm');
  });

  it('clears the alert once every file has been scanned, each of them once', () =>
    withScanner({}, async () => {
      expect(await watched({ scan: true })).toMatchObject({ allIsWell: true, scanned: { total: 1, clean: 1 } });
      expect(await open('not-scanned')).toEqual([]);
      expect(await scans('success')).toHaveLength(5);
    }));
});
