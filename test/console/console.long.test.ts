import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Client } from 'pg';
import type { Browser, Locator } from 'playwright-core';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { newArchive, type TestArchive } from '../support/legajo';
import { jpeg } from '../support/media';
import { describeWith } from '../support/requirements';
import { until } from '../support/until';
import { invited, launchChromium, newVisitor, PASSWORD, type Visitor } from './browser';

const HERBAL = resolve(__dirname, '../../examples/deposit/Herbario de la sierra');
const MARKUP = 'Cartas <img src=x> & notas';

jest.setTimeout(300_000);

const widthOf = (image: Locator) => until(() => image.evaluate((element) => Reflect.get(element, 'naturalWidth')));

// One story on one archive: each test goes on from where the one before it stopped.
describeWith(['chromium'], 'the console', () => {
  const faults: string[] = [];
  let archive: TestArchive;
  let browser: Browser;
  let server: { url: string; firstLogin: string };
  let admin: Visitor;
  let deliveries: string;

  beforeAll(async () => {
    deliveries = scratchFolder();
    delivery('Retratos', { 'masteres/uno.jpg': await jpeg(), 'masteres/dos.jpg': await jpeg({ seed: 1 }) }, deliveries);
    delivery(MARKUP, undefined, deliveries);
    delivery('Actas', { 'acta.txt': 'Minutes.\n', 'sumas.md5': `${'0'.repeat(32)}  acta.txt\n` }, deliveries);
    archive = await newArchive({ settings: { institution: 'Biblioteca de ejemplo', api: { deliveries } } });
    const { output } = await archive.standBy('serve', '--port', '0', '--json');
    server = JSON.parse(output.stdout);
    browser = await launchChromium();
    admin = await newVisitor(browser, server.url, faults);
  });

  afterAll(() => browser?.close());

  afterEach(() => expect(faults.splice(0)).toEqual([]));

  const newUser = async (name: string, role: string) =>
    invited(admin, await newVisitor(browser, server.url, faults), { name, role });

  async function openPackage({ page, go }: Visitor, title: string) {
    await go('Search');
    await page.getByRole('link', { name: title }).click();
    await page.getByRole('heading', { level: 1, name: title }).waitFor();
  }

  it('makes the first admin from the link that serve prints', async () => {
    await admin.page.goto(server.firstLogin);
    await admin.page.getByLabel('User name').fill('direccion');
    await admin.inspect('welcome');
    await admin.takeUp();
    await admin.see('Nothing is waiting for you.');
    expect(admin.page.url()).toBe(`${server.url}/`);
  });

  it('uploads a folder, checks it, and follows its ingest to the package', async () => {
    const { page, panel, button, see, inspect } = admin;
    await admin.go('Ingest');
    await inspect('ingest');
    await page.locator('input[type=file]').setInputFiles(HERBAL);
    await button('Check first').click();
    await see(/^1 of 1 work would be stored/);
    await page.getByText(/changes to files/).click();
    await see(/^Renamed to .*pagina_1\.tif$/);
    await inspect('check');
    expect(await archive.sql('SELECT id FROM "Package"')).toEqual([]);

    // The ingest cannot register its package until the test has seen it running, however fast the machine is.
    const latch = new Client(archive.env.DATABASE_URL);
    await latch.connect();
    await latch.query('BEGIN; LOCK TABLE "Package" IN SHARE MODE');
    try {
      await admin.act('Start the ingest');
      await page.getByRole('listitem').getByText('Examine: Done').waitFor();
      await see('Running', panel('Works'));
      await inspect('run');
    } finally {
      await latch.end();
    }
    await page.getByRole('link', { name: 'Open the package' }).click();

    await see('primary', panel('Copies'));
    await see('replica', panel('Copies'));
    for (const n of [1, 2, 3]) expect(await widthOf(button(`página ${n}.tif`).locator('img'))).toBeGreaterThan(0);
    for (const text of ['Segovia', 'Spain', 'Spanish', 'FA 1901/1']) await see(text, panel('Description'));
    await inspect('package');
    await button('página 2.tif').click();
    expect(await widthOf(admin.dialog.getByAltText('página 2.tif'))).toBeGreaterThan(0);
    await page.keyboard.press('Escape');

    await page.getByRole('tab', { name: 'Records' }).click();
    await see('$a Botánica');
    await inspect('records');

    await page.getByRole('tab', { name: 'Files' }).click();
    await inspect('files');
    await button('página 1.tif').click();
    const [sha256] = execFileSync('sha256sum', [join(HERBAL, 'TIFF/página 1.tif')], { encoding: 'utf8' }).split(' ');
    await see(sha256, admin.dialog);
    await see(/imageWidth$/, admin.dialog);
    await inspect('technical-data');
    await page.keyboard.press('Escape');

    await page.getByRole('tab', { name: 'History' }).click();
    await see('Ingestion', panel('History'));
    await inspect('history');
  });

  it('takes works from the server through a review, and retries one that was mended', async () => {
    const { page, panel, button, see, work } = admin;
    await admin.go('Ingest');
    await button('Choose', panel('From the server')).click();
    await page.getByLabel('Each subfolder is a work').check();
    await page.getByLabel('Wait for a review').check();
    await page.getByLabel('Collection').fill('Legado');
    await admin.act('Start the ingest');
    await see('Rejected', work('Actas'));
    await see('Done', page.getByRole('status'));
    await admin.inspect('run-with-decisions');

    rmSync(join(deliveries, 'Actas/sumas.md5'));
    await admin.act('Retry', {}, work('Actas'));
    await see('Awaiting review', work('Actas'));
    await admin.go('Ingest');
    await admin.inspect('review');
    await admin.act('Reject', { reason: 'Sent by mistake' }, work('Actas'));
    await admin.act('Accept', {}, work('Retratos'));
    await admin.act('Accept', {}, work(MARKUP));
    await see('No work awaits a review.');
    await see(/Stored: 2/, panel('Ingests'));
    expect(await archive.sql('SELECT id FROM "Package"')).toHaveLength(3);
  });

  it('narrows a search by a facet, and downloads only the JPEGs of what is selected', async () => {
    const { page, see, dialog, button } = admin;
    await admin.go('Search');
    await see('3 packages');
    await see(MARKUP);
    expect(await widthOf(page.getByRole('listitem').filter({ hasText: 'Herbario' }).locator('img'))).toBeGreaterThan(0);
    await page.getByRole('group', { name: 'Collection' }).getByLabel('Legado (2)').click();
    await see('2 packages');
    await page.goBack();
    await see('3 packages');
    await page.getByRole('searchbox').fill('herbario OR retratos');
    await page.keyboard.press('Enter');
    await see('2 packages');
    await admin.inspect('search');

    await page.getByLabel(/^Select Herbario/).check();
    await button('Download 1 selected').click();
    await dialog.getByLabel('JPEG images').check();
    await admin.inspect('download');
    const zip = await admin.download(() => button('Download 1 selected', dialog).click());
    const folder = scratchFolder();
    execFileSync('python3', ['-m', 'zipfile', '-e', zip, folder]);
    const files = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/sha256|md5/i.test(entry.name))
      .map(({ parentPath, name }) => join(parentPath, name));
    expect(files.filter((path) => !/Herbario.*\.jpg$/.test(path))).toEqual([]);
    const contents = files.map((path) => readFileSync(path, 'base64'));
    for (const n of [1, 2, 3]) expect(contents).toContain(readFileSync(join(HERBAL, `JPEG/página ${n}.jpg`), 'base64'));
  });

  it('finds a damaged copy in a campaign, repairs it, and shows the alert', async () => {
    const { page, panel, see } = admin;
    const replica = archive.inStore('replica');
    const name = readdirSync(replica, { recursive: true, encoding: 'utf8' }).find((path) =>
      /pagina_2.*\.tif$/.test(path),
    );
    const path = join(replica, String(name));
    const sound = readFileSync(path);
    rmSync(path);
    writeFileSync(path, sound.toReversed());

    await admin.go('Campaigns');
    await admin.act('Start a campaign');
    const finding = panel('Findings').getByRole('row').filter({ hasText: 'pagina_2' });
    for (const text of ['replica', 'Changed', 'Repaired']) await see(text, finding);
    expect(readFileSync(path).equals(sound)).toBe(true);
    await admin.inspect('campaign');

    await page.getByRole('link', { name: 'All the alerts' }).click();
    const alert = panel('Open alerts')
      .getByRole('listitem')
      .filter({ hasText: /repaired/i });
    await admin.act('Acknowledge', { note: 'The disc will be replaced' }, alert);
    await see('direccion', alert);
    await admin.inspect('alerts');
    await admin.go('Overview');
    await see(/repaired/i, panel('What needs you'));
    await admin.inspect('overview');
  });

  it('follows a migration that an operator drafts and an admin approves', async () => {
    const operator = await newUser('taller', 'operator');
    await admin.inspect('users');
    await operator.go('Migrations');
    await operator.act('Draft a plan', {
      from: 'fmt/43',
      to: 'tiff',
      derivatives: true,
      query: 'herbario',
      reason: 'A lossy format',
    });
    await operator.see(/^1 package · 3 files/);
    expect(await operator.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['Cancel the plan']);

    await admin.go('Migrations');
    await admin.inspect('migrations');
    await admin.page.getByRole('link', { name: /^JPEG File Interchange Format .*to TIFF$/ }).click();
    await admin.act('Approve', { by: 'The board', reference: 'Minute 12' });
    await admin.see('Approved');

    await operator.act('Run now');
    await operator.see('Done', operator.page.getByRole('status'));
    await operator.see('1 of 1', operator.panel('Packages'));
    await operator.inspect('migration');
    await operator.panel('Packages').getByRole('link').click();
    await operator.see(/Version 2$/);
    await operator.page.close();
  });

  it('registers a deposit, prints its note, and opens its load report', async () => {
    const { page, panel } = admin;
    await admin.go('Deposits');
    await admin.act('Register a deposit', { description: 'Discs of the herbarium' });
    await admin.act('Add a box', { label: 'Box 1/2', location: 'Shelf 4' });
    await admin.act('Add a medium', { label: 'D-001', kind: 'USB disc' });
    await admin.see('Box 1/2', panel('Media'));
    await admin.inspect('deposit');
    const note = await admin.download(() => page.getByRole('link', { name: 'Delivery note' }).click());
    expect(readFileSync(note, 'latin1')).toMatch(/^%PDF/);

    await admin.go('Reports');
    const opened = page.context().waitForEvent('request', (request) => request.url().includes('/reports/'));
    await admin.button('Open', panel('Load report')).click();
    expect(await (await page.request.get((await opened).url())).text()).toContain('Discs of the herbarium');
  });

  it('lets an admin pause a schedule and annotate a format', async () => {
    const { page, panel, dialog, button } = admin;
    await admin.go('Campaigns');
    const schedule = panel('Schedules').getByRole('row').filter({ hasText: 'Fixity campaign' });
    await admin.act('Edit', { every: '12h' }, schedule);
    await admin.act('Pause', {}, schedule);
    await admin.see('Paused', schedule);
    expect(await schedule.innerText()).toMatch(/Every 12 hours/);
    await admin.inspect('campaigns');

    await admin.go('Formats');
    const format = page.getByRole('row').filter({ hasText: 'fmt/353' });
    await format.getByRole('button').click();
    await dialog.getByLabel('Risk').selectOption('high');
    await button('Save').click();
    await admin.see('High', format);
  });

  it('lets an auditor filter, export and verify the log, and offers nothing that writes', async () => {
    const auditor = await newUser('auditoria', 'auditor');
    const { page, panel, button } = auditor;
    await auditor.go('Events');
    await page.getByLabel('Type').selectOption('recovery');
    await button('Filter').click();
    await until(async () => (await panel('Event log').getByRole('row').count()) === 2);
    const csv = await auditor.download(() => page.getByRole('link', { name: 'Export as CSV' }).click());
    expect(parse(readFileSync(csv), { columns: true, bom: true })).toMatchObject([
      { type: 'recovery', store: 'replica' },
    ]);
    await button('Verify the log').click();
    await auditor.see('The log is intact.');

    const offered: Record<string, string[]> = {};
    const noteButtons = async (screen: string) => {
      await auditor.inspect(`auditor-${screen.toLowerCase().replace(' ', '-')}`);
      // Links, tabs and the names that open a detail are left aside.
      const labels = await page.locator('main .mantine-Button-root:not(a)').allInnerTexts();
      offered[screen] = [...new Set(labels)];
    };
    await noteButtons('Events');
    for (const entry of await auditor.menu()) {
      if (entry in offered) continue;
      await auditor.go(entry);
      await noteButtons(entry);
    }
    await auditor.go('Deposits');
    await page.getByRole('link', { name: 'Discs of the herbarium' }).click();
    await auditor.see('Box 1/2');
    await noteButtons('Deposit');
    await openPackage(auditor, 'Retratos');
    await noteButtons('Package');
    expect(offered).toEqual({
      Overview: [],
      Alerts: [],
      Stores: [],
      Campaigns: [],
      Migrations: [],
      Deposits: [],
      Deposit: [],
      Formats: [],
      Search: ['Search', 'Download all'],
      Package: ['Download'],
      Events: ['Verify the log', 'Filter'],
      Reports: ['Open'],
      'My account': ['Change my password', 'Make a token'],
    });
    await page.goto('/users');
    await auditor.see('Nothing here');
    await page.close();
  });

  it('gives a reader the search, in the language of the browser and by keyboard alone', async () => {
    await admin.go('Users');
    await admin.act('Edit', { role: 'reader' }, admin.page.getByRole('row').filter({ hasText: 'auditoria' }));
    const { page, see, inspect } = await newVisitor(browser, server.url, faults, { locale: 'es-ES' });
    await page.goto('/');
    await page.getByRole('heading', { name: 'Entrar' }).waitFor();
    await inspect('login');
    await page.keyboard.press('Tab');
    await page.keyboard.type('auditoria');
    await page.keyboard.press('Tab');
    await page.keyboard.type('not the password\n');
    await see('El nombre o la contraseña no son correctos.');
    expect(faults.splice(0)).toEqual([expect.stringContaining('401')]);
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(`${PASSWORD}\n`);
    await see('3 paquetes');
    expect(await page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual(['Buscar', 'Mi cuenta']);
    await page.keyboard.press('Tab');
    await page.keyboard.type('retratos\n');
    await see('1 paquete');
    await page.keyboard.type(' OR (\n');
    await see('La consulta está mal escrita');
    expect(faults.splice(0)).toEqual([expect.stringContaining('400')]);
    expect(await page.locator('html').getAttribute('lang')).toBe('es');
    await inspect('search-in-spanish');
    await page.getByRole('button', { name: 'Salir' }).press('Enter');
    await page.getByRole('heading', { name: 'Entrar' }).waitFor();
    await page.close();
  });

  it('says so while a list is loading and when it cannot be loaded, and loads it on a second try', async () => {
    let fail = () => {};
    const failing = new Promise<void>((done) => (fail = done));
    await admin.page.route('**/api/v1/tokens', (route) => failing.then(() => route.abort()));
    await admin.go('My account');
    await admin.see('Loading…');
    fail();
    await admin.see(/^The server cannot be reached/);
    await admin.page.unrouteAll();
    await admin.button('Try again').click();
    await admin.see('You have no tokens.');
    expect(faults.splice(0).filter((fault) => !fault.includes('net::ERR_FAILED'))).toEqual([]);
  });

  // Ingesting them would take minutes, and these screens read the catalogue alone.
  it('holds one page at a time of a package of 10,000 files', async () => {
    const { page, panel, button } = admin;
    await archive.sql(`
      INSERT INTO "File"
      SELECT (jsonb_populate_record(leaf, jsonb_build_object(
        'path', 'data/hoja_' || lpad(n::text, 5, '0'), 'originalName', 'hoja ' || n, 'objectId', gen_random_uuid()))).*
      FROM (SELECT file AS leaf FROM "File" AS file WHERE "originalName" LIKE '%uno.txt' LIMIT 1) AS model,
        generate_series(1, 10000) AS n`);
    await openPackage(admin, MARKUP);
    await page.getByRole('tab', { name: 'Files' }).click();
    await admin.see('hoja 1');
    await button('Next', panel('Files')).click();
    await admin.see('hoja 60');
    expect(await panel('Files').getByRole('row').count()).toBe(51);
    expect(await page.locator('*').count()).toBeLessThan(1000);
  });
});
