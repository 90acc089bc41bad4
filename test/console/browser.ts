import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';

export const PASSWORD = 'a long enough password';

export function launchChromium() {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}

export type Visitor = Awaited<ReturnType<typeof newVisitor>>;

/** A person at a browser of their own. Whatever a page does wrong is added to `faults`. */
export async function newVisitor(browser: Browser, url: string, faults: string[], options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    baseURL: url,
    locale: 'en-GB',
    viewport: { width: 1280, height: 860 },
    ...options,
  });
  context.setDefaultTimeout(90_000);
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} at ${message.location().url}`);
  });
  context.on('weberror', (thrown) => faults.push(String(thrown.error())));
  context.on('request', (request) => {
    if (!request.url().startsWith(`${url}/`)) faults.push(`A request to ${request.url()}`);
  });
  const page = await context.newPage();
  const button = (name: string, within: Page | Locator = page) => within.getByRole('button', { name, exact: true });
  const dialog = page.getByRole('dialog');

  return {
    page,
    dialog,
    button,
    panel: (name: string) => page.getByRole('region', { name, exact: true }),
    see: (text: string | RegExp, within: Page | Locator = page) =>
      within.getByText(text, { exact: true }).first().waitFor(),

    work: (name: string) => page.getByRole('listitem').filter({ has: page.getByRole('heading', { name }) }),
    menu: () => page.getByRole('navigation').getByRole('link').allInnerTexts(),

    /** Chooses a password on the page of a one-time link. */
    async takeUp() {
      await page.getByLabel('New password').fill(PASSWORD);
      await page.getByLabel('Repeat the password').fill(PASSWORD);
      await button('Save and log in').click();
      await page.getByRole('navigation').waitFor();
    },

    async tabTo(target: Locator) {
      await target.waitFor();
      for (let presses = 0; !(await target.evaluate((element) => element.matches(':focus'))); presses++) {
        if (presses === 100) throw new Error(`The Tab key does not reach ${target}.`);
        await page.keyboard.press('Tab');
      }
    },

    async go(entry: string) {
      await page.getByRole('navigation').getByRole('link', { name: entry, exact: true }).click();
      await page.getByRole('heading', { level: 1, name: entry }).waitFor();
    },

    /** Presses a button that asks first, fills in its fields by their names, and confirms. */
    async act(
      name: string,
      fields: Record<string, string | true | { file: string }> = {},
      within: Page | Locator = page,
    ) {
      await button(name, within).click();
      for (const [field, value] of Object.entries(fields)) {
        const control = dialog.locator(`[name="${field}"]`).last();
        if (value === true) await control.check();
        else if (typeof value === 'object') await control.setInputFiles(value.file);
        else if (await control.evaluate(({ tagName }) => tagName === 'SELECT')) await control.selectOption(value);
        else await control.fill(value);
      }
      await dialog.locator('[type=submit]').click();
      await dialog.waitFor({ state: 'detached' });
    },

    async download(start: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download'), start()]);
      return download.path();
    },

    /** Has axe judge the screen once it has loaded. With LEGAJO_SCREENSHOTS, also saves its picture in that folder. */
    async inspect(name: string) {
      await page.locator('[data-loading], [aria-busy=true]').first().waitFor({ state: 'detached' });
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
      for (const { id, impact, nodes } of violations)
        if (impact === 'serious' || impact === 'critical') faults.push(`${name}: ${id} in ${nodes[0]?.html}`);
      if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
        faults.push(`${name} is wider than the window`);
      const folder = process.env.LEGAJO_SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
    },
  };
}

/** A user whom the admin adds, at a browser of their own. */
export async function invited(
  admin: Visitor,
  visitor: Visitor,
  fields: { name: string; role: string; depositors?: true },
) {
  await admin.go('Users');
  await admin.act('Add a user', fields);
  const link = admin.page.getByRole('status').filter({ hasText: fields.name }).locator('code');
  await visitor.page.goto(await link.innerText());
  await visitor.takeUp();
  return visitor;
}
