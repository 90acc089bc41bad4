import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Browser } from 'playwright-core';
import spanish from '../../apps/console/language/spanish.json';
import { clientOf } from '../support/api';
import { startClamd } from '../support/clamd';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { newArchive, type TestArchive } from '../support/legajo';
import { tiff } from '../support/media';
import { describeWith } from '../support/requirements';
import { freshBucket } from '../support/s3-server';
import { invited, launchChromium, newVisitor, type Visitor } from './browser';

const SERIAL = resolve(__dirname, '../../examples/serial/El Faro del Valle');

jest.setTimeout(300_000);

// One story on one archive: each test goes on from where the one before it stopped.
describeWith(['chromium', 'clamd'], 'an archive that is run from the console', () => {
  const faults: string[] = [];
  let archive: TestArchive;
  let browser: Browser;
  let clamd: Awaited<ReturnType<typeof startClamd>>;
  let bucket: Awaited<ReturnType<typeof freshBucket>>;
  let url: string;
  let admin: Visitor;
  let deliveries: string, disc: string;

  beforeAll(async () => {
    [deliveries, disc] = [scratchFolder(), scratchFolder()];
    [clamd, bucket] = await Promise.all([startClamd(), freshBucket()]);
    archive = await newArchive({
      settings: { api: { deliveries, stores: [disc, bucket.url] }, alerts: { fullPercent: 100 } },
      env: { ...bucket.env, LEGAJO_CLAMD_SOCKET: clamd.socket },
    });
    const started = JSON.parse((await archive.standBy('serve', '--port', '0', '--json')).output.stdout);
    url = started.url;
    browser = await launchChromium();
    admin = await newVisitor(browser, url, faults);
    await admin.page.goto(started.firstLogin);
    await admin.page.getByLabel('User name').fill('direccion');
    await admin.takeUp();
  });

  afterAll(() => Promise.all([browser?.close(), clamd?.stop()]));

  afterEach(() => expect(faults.splice(0)).toEqual([]));

  const adminElsewhere = async (options = {}) =>
    newVisitor(browser, url, faults, { storageState: await admin.page.context().storageState(), ...options });

  const heading = ({ page }: Visitor, name: string) =>
    page.getByRole('heading', { level: 1, name, exact: true }).waitFor();

  it('offers no browser an upload that broke off, and sends only the rest of it', async () => {
    await admin.go('Ingest');
    await admin.page.route(/\/files\?path=1924/, (route) => route.abort());
    await admin.page.locator('input[type=file]').setInputFiles(SERIAL);
    await admin.see(/The server cannot be reached/);
    await admin.page.unrouteAll();
    expect(faults.splice(0).filter((fault) => !fault.includes('net::ERR_FAILED'))).toEqual([]);

    const other = await adminElsewhere();
    await other.page.goto('/ingest');
    const note = other.page.getByText(/^Unfinished/);
    const [came, all] = (await note.innerText()).match(/\d+/g)?.map(Number) ?? [];
    expect(came).toBeGreaterThan(0);
    expect(await other.panel('From this computer').getByRole('button').allInnerTexts()).toEqual([
      'Upload a folder',
      'Delete',
    ]);

    const sent: string[] = [];
    other.page.on('request', (request) => request.method() === 'PUT' && sent.push(request.url()));
    await other.page.locator('input[type=file]').setInputFiles(SERIAL);
    await other.page.getByLabel('Kind of holding').selectOption('serial');
    expect(sent).toHaveLength(all - came);
    await other.act('Start the ingest');
    await other.see('Done', other.page.getByRole('status'));
    await other.see('El Faro del Valle/1923/05/15');
    expect(await other.page.getByText('Register: Done').count()).toBe(4);
    await other.page.close();
  });

  it('goes from an issue to its title and back, and replaces a record', async () => {
    const { page, panel } = admin;
    await admin.go('Search');
    await page.getByRole('link', { name: 'El Faro del Valle. 1923/05/15' }).click();
    await page.getByRole('link', { name: 'El Faro del Valle', exact: true }).click();
    await admin.see('1924/01/02', panel('Issues and volumes'));
    await admin.inspect('serial');
    await panel('Issues and volumes').getByRole('link').last().click();
    await heading(admin, 'El Faro del Valle. 1924/01/02');

    const file = join(writeTree(scratchFolder(), { 'dc.xml': dublinCore('Número de Año Nuevo') }), 'dc.xml');
    await admin.act('Replace a record', { file: { file } });
    await panel('Packages').getByRole('link').click();
    await admin.see('Número de Año Nuevo', panel('Description'));
  });

  it('holds damaged works for a retry, or for a rejection by keyboard alone', async () => {
    const { page, panel, work, button, tabTo } = admin;
    const sound = await tiff();
    delivery('Actas', { 'masteres/1.tif': sound.subarray(0, 200) }, deliveries);
    delivery('Planos', { 'masteres/1.tif': sound.subarray(0, 300) }, deliveries);
    await admin.go('Ingest');
    await button('Choose', panel('From the server')).click();
    await page.getByLabel('Each subfolder is a work').check();
    await admin.act('Start the ingest');
    await admin.see('Done', page.getByRole('status'));
    await admin.go('Alerts');
    const alert = work('2 works held');
    await admin.see('It closes by itself when its cause is gone.', alert);
    expect(await alert.getByRole('button').allInnerTexts()).toEqual(['Acknowledge']);
    expect(await alert.innerText()).not.toContain('legajo runs');

    await tabTo(alert.getByRole('link', { name: 'Go to Ingest' }));
    await page.keyboard.press('Enter');
    await tabTo(button('Reject', work('Planos')));
    await admin.inspect('held');
    await page.keyboard.press('Enter');
    await admin.dialog.locator('[name=reason]:focus').waitFor();
    await admin.see('Reject: Planos', admin.dialog);
    await page.keyboard.press('Escape');
    await work('Planos').locator('button:focus', { hasText: 'Reject' }).waitFor();
    await page.keyboard.press('Enter');
    await admin.dialog.locator('[name=reason]:focus').waitFor();
    await page.keyboard.type('The scan is lost\n');
    await admin.see('Rejected: 1', panel('Ingests'));

    writeFileSync(join(deliveries, 'Actas/masteres/1.tif'), sound);
    await admin.act('Retry', {}, work('Actas'));
    await admin.see('No work is held.');
    await admin.see('Stored: 1', panel('Ingests'));
  });

  it('is safe once a bucket and another folder have been added and filled', async () => {
    const { page, panel } = admin;
    await admin.go('Overview');
    await admin.see('The archive needs attention');
    await page.getByRole('link', { name: 'See which stores are needed' }).click();
    await admin.act('Add a store', { name: 'cloud', url: bucket.url, site: 'Soria' });
    await admin.act('Add a store', { name: 'vault', url: join(disc, 'vault') });
    await admin.act('Edit', { site: 'Burgos' }, page.getByRole('row').filter({ hasText: 'vault' }));
    await admin.see('Burgos');
    await admin.inspect('stores');
    await admin.act('Fill the stores');
    await admin.see('5', panel('What was copied').getByRole('row').filter({ hasText: 'cloud' }));
    const keys = await bucket.client.listObjectsV2(bucket.bucket, '', true).toArray();
    expect(keys.filter(({ name }) => /^general.*\/bagit.txt$/.test(name))).toHaveLength(5);

    await admin.go('Overview');
    await admin.see('Everything is safe');
    await admin.inspect('safe');
  });

  it('drafts a plan that converts records', async () => {
    await admin.go('Migrations');
    await admin.act('Draft a plan', { goal: 'schema', from: 'marc' });
    await heading(admin, 'Migration: MARC records to qualified Dublin Core');
    await admin.see(/^\d packages? · \d records?/);
    await admin.go('Overview');
    await admin.see('1 migration plan awaits approval');
  });

  it('raises a note and closes it, and opens a saved report', async () => {
    const { page, panel } = admin;
    await admin.go('Alerts');
    await admin.act('Raise a note', { summary: 'Browsers no longer play Flash' });
    await admin.act('Close the alert', { reason: 'We hold none' });
    await admin.see('Browsers no longer play Flash', panel('Recently closed'));

    await admin.go('Reports');
    const href = await panel('Saved reports').getByRole('link', { name: 'HTML' }).last().getAttribute('href');
    expect(await (await page.request.get(String(href))).text()).toContain('Activity');
  });

  it('says what came of a scan for viruses', async () => {
    await admin.go('Alerts');
    await admin.act('Look again now', { scan: true });
    await admin.see('0 clean and 0 infected, of 0 files to scan.');
  });

  it('edits a medium that was mounted, at the command line, where the console may not read', async () => {
    const { number } = await archive.succeed('deposit', 'add', 'Discs');
    const mount = scratchFolder();
    await archive.succeed('deposit', 'box', String(number), 'B-1');
    await archive.succeed('deposit', 'medium', String(number), 'D-1', '--box', 'B-1', '--path', mount);
    await admin.page.goto(`/deposits/${number}`);
    await admin.act('Edit', { location: 'Desk 2' }, admin.panel('Media'));
    expect((await archive.succeed('deposit', 'show', String(number))).media).toMatchObject([
      { location: 'Desk 2', path: mount },
    ]);
  });

  it('keeps a limited operator, and a token of theirs, to one depositor', async () => {
    await admin.go('Deposits');
    await admin.act('Add a depositor', { name: 'Ayuntamiento' });
    await admin.see('Ayuntamiento');
    const town = await newVisitor(browser, url, faults);
    await invited(admin, town, { name: 'concejo', role: 'operator', depositors: true });
    await town.see('No package has been stored yet.');
    const entries = await town.menu();
    expect(entries).toEqual(['Search', 'Ingest', 'Deposits', 'Alerts', 'Events', 'Reports', 'My account']);

    await town.go('Ingest');
    await town.page.locator('input[type=file]').setInputFiles(delivery('Bandos'));
    await town.act('Start the ingest');
    await town.page.getByRole('link', { name: 'Open the package' }).click();
    await town.see('002 Ayuntamiento');
    for (const entry of entries) {
      await town.go(entry);
      await town.inspect(`limited-${entry}`);
      expect(await town.page.getByRole('main').innerText()).not.toMatch(/Faro|Actas|Planos/);
    }

    const [{ id: anothers }] = await archive.sql(`SELECT id FROM "Package" WHERE title = 'Actas'`);
    await town.page.goto(`/packages/${anothers}`);
    await heading(town, 'Nothing here');
    expect(faults.splice(0)).toEqual([expect.stringContaining('404')]);

    await town.go('My account');
    await town.act('Make a token', { label: 'harvest', days: '30' });
    const secret = await town.page.getByRole('status').locator('code').innerText();
    const program = clientOf(url, { authorization: `Bearer ${secret}` });
    expect(await program.get('search')).toMatchObject({ total: 1, results: [{ title: 'Bandos' }] });
    await town.act('Revoke');
    expect(await program.refusal('GET', 'search')).toBe('401 not-logged-in');
    await town.page.close();
  });

  it('fits every screen on a phone, in Spanish', async () => {
    const entries = await admin.menu();
    const { page, button, inspect, see } = await adminElsewhere({
      locale: 'es-ES',
      viewport: { width: 360, height: 740 },
    });
    const untranslated: string[] = [];
    const look = async (name: string) => {
      await inspect(`phone-${name}`);
      const labels = await page.locator('main :is(h1, h2, th, dt, label, button, .state)').allTextContents();
      untranslated.push(...labels.filter((label) => label in spanish && spanish[label] !== label));
    };
    await page.goto('/');
    for (const entry of entries) {
      await button('Menú').click();
      await page.getByRole('navigation').getByRole('link', { name: spanish[entry], exact: true }).click();
      await page.getByRole('heading', { level: 1, name: spanish[entry] }).waitFor();
      await look(entry);
      if (entry === 'Alerts') await see('Hay obras retenidas');
    }
    await page.goto('/search');
    await page.getByRole('link', { name: 'Actas' }).click();
    for (const tab of ['Overview', 'Records', 'Files', 'History']) {
      await page.getByRole('tab', { name: spanish[tab] }).click();
      await look(`package-${tab}`);
    }
    expect(untranslated).toEqual([]);
    await page.close();
  });
});
