import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, rmSync, statSync, truncateSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { newPackageId } from '../../../domain/package/identifiers';
import { refreshSearch } from '../../../infra/search/refresh';
import { contextOf } from '../../support/in-process';
import { newArchive, type TestArchive } from '../../support/legajo';
import { describeWith } from '../../support/requirements';
import { fixedField, hold, marc, titlesFound } from '../../support/searchable';

const HOSTILE = `</script><img src=x onerror="document.title='x'"> \\"); alert(1); // R&D;`;
const stores = ['primary', 'replica'];

let home: TestArchive;
let context: Awaited<ReturnType<typeof contextOf>>;
let quijote: { path: string };

const finder = (store: 'primary' | 'replica', ...path: string[]) => home.inStore(store, 'ADMIN/catalogo', ...path);
const expectSameFinders = () => execFileSync('diff', ['-r', finder('primary'), finder('replica')]);

/** Files are replaced by renaming, so one that was written has another inode. */
async function rewrittenBy(change: () => Promise<unknown>) {
  const inodes = () =>
    readdirSync(finder('primary'), { recursive: true }).map((name) => [
      name,
      statSync(finder('primary', `${name}`)).ino,
    ]);
  const before = new Set(inodes().map(String));
  await change();
  await refreshSearch(context.archive);
  return inodes()
    .flatMap((file) => (before.has(String(file)) ? [] : [file[0]]))
    .sort();
}

beforeAll(async () => {
  home = await newArchive();
  context = await contextOf(home);
  const book = (title: string, year: string) => [
    marc([fixedField(year, 'sp', 'spa'), ['100', '1 $aCervantes, Miguel de'], ['245', `00$a${title}`]]),
  ];
  quijote = await hold(context, 'Don Quijóte', { stores, records: book('Don Quijóte', '1605'), folder: 'a#b/c d?' });
  await hold(context, 'Novelas', { stores, records: book('Novelas', '1613') });
  await hold(context, HOSTILE, { stores, id: newPackageId(1, 0x200) });
  await refreshSearch(context.archive);
});

describe('the files of the finder', () => {
  it('are left alone when nothing has changed', async () => {
    expect(await rewrittenBy(async () => {})).toEqual([]);
  });

  it('change in one shard and the list when a work comes, alike in every store', async () => {
    const add = () => hold(context, '蘭亭序', { stores, id: newPackageId(1, 0x201) });
    expect(await rewrittenBy(add)).toEqual(['datos/001002.js', 'indice.js']);
    expectSameFinders();
  });

  it('are written again when one is lost or cut short', async () => {
    rmSync(finder('replica', 'index.html'));
    rmSync(finder('replica', 'datos/001000.js'));
    truncateSync(finder('replica', 'datos/001002.js'), 10);
    await refreshSearch(context.archive);
    expectSameFinders();
  });

  it('wait for a store that is unplugged', async () => {
    renameSync(home.inStore('replica'), `${home.inStore('replica')}.away`);
    await hold(context, 'Sólo en uno', { stores: ['primary'] });
    await refreshSearch(context.archive);
    expect(existsSync(home.inStore('replica'))).toBe(false);
    renameSync(`${home.inStore('replica')}.away`, home.inStore('replica'));
  });
});

describeWith(['chromium'], 'the finder in a browser, from a disc', () => {
  let browser: Browser;
  let page: Page;

  async function open(store: 'primary' | 'replica') {
    await page.goto(pathToFileURL(finder(store, 'index.html')).href);
    return page.getByRole('status').filter({ hasText: '/' }).textContent();
  }

  async function find(query: string) {
    await page.getByRole('searchbox').fill(query);
    await page.keyboard.press('Enter');
    return (await page.getByRole('link').allTextContents()).sort();
  }

  beforeAll(async () => {
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, timeout: 0 });
    page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(0);
  });
  afterAll(() => browser.close());

  it('holds what its own store holds', async () => {
    await refreshSearch(context.archive);
    expect([await open('replica'), await open('primary')]).toEqual(['4 / 4', '5 / 5']);
  });

  it.each([
    ...['QUIJOTE', 'cervantes Y NO title:novelas', 'idioma:español', 'quij* O "solo en"', 'date:1610..1620'],
    ...['autor:(miguel cervantes) NOT (novelas OR quij)', '蘭亭', 'novelas OR "quijote cervantes"'],
  ])('answers %s as the database does', async (query) => {
    const titles = await find(query);
    expect(titles).not.toEqual([]);
    expect(titles).toEqual(await titlesFound(context, query));
  });

  it("links to a package's folder", async () => {
    await find('quijote');
    const href = await page.getByRole('link').evaluate((link) => link.href);
    expect(fileURLToPath(href)).toBe(`${home.inStore('primary', quijote.path)}/`);
  });

  it('shows markup as text', async () => {
    expect(await find('onerror')).toEqual([HOSTILE]);
    expect(await page.locator('img').count()).toBe(0);
  });

  it.each([
    ['(quijote', 'Malformed query'],
    ['autr:x', 'Unknown field: autr'],
  ])('explains %s', async (query, message) => {
    expect(await find(query)).toEqual([]);
    expect(await page.getByRole('status').textContent()).toContain(message);
  });

  it('says that a shard is missing, and searches the rest', async () => {
    rmSync(finder('replica', 'datos/001002.js'));
    expect(await open('replica')).toBe('2 / 2');
    expect(await page.getByRole('alert').textContent()).toContain('Missing or damaged: datos/001002.js');
  });
});
