import type { Browser, Page } from 'playwright-core';
import type { Site } from './serve.js';

export interface Bench {
  readonly browser: Browser;
  readonly scratch: string;
  readonly site: Site;
}

export type Check = (playground: Playground, bench: Bench) => Promise<void>;

/** A policy file whose stall strategy has this body for `create`. The body starts at line 5. */
export const stallPolicy = (body: string, name = 'mine'): string =>
  `import { definePolicy, defineStrategy } from 'mxtlab';
const stall = defineStrategy({
  slot: 'stall', name: 'own', help: 'for a check',
  create() {
${body}
  },
});
export default definePolicy({ name: ${JSON.stringify(name)}, stall });
`;

/** The page in a tab of its own, with empty storage. */
export class Playground {
  /** Every error, dialog and request for anything but the page and its worker. */
  readonly troubles: string[] = [];

  private constructor(readonly page: Page) {}

  static async start(browser: Browser, url: string): Promise<Playground> {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const playground = new Playground(page);
    const { troubles } = playground;
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (line) => line.type() === 'error' && troubles.push(line.text()));
    page.on('request', (sent) => {
      if (sent.url() !== url && !sent.url().startsWith('blob:')) troubles.push(sent.url());
    });
    page.on('dialog', (dialog) => {
      troubles.push(`dialog: ${dialog.message()}`);
      void dialog.accept();
    });
    await page.goto(url);
    return playground;
  }

  /** The verdict's headline, once the page has answered its latest change. */
  async headline(): Promise<string> {
    await this.page.waitForSelector('body:not([data-busy])');
    return this.page.innerText('#headline');
  }

  async write(text: string): Promise<void> {
    await this.page.check('#code-mode');
    await this.page.getByRole('textbox').focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  choices(list: string): Promise<string[]> {
    return this.page.$$eval(`${list} option`, (all) => all.map((it) => it.getAttribute('value')!));
  }

  /** The user's and the paper's, as the page shows them unrounded. */
  async summaries(): Promise<object[]> {
    await this.headline();
    const rows = await this.page.$$eval('#all-numbers tr', (all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
    return [1, 2].map((at) =>
      Object.fromEntries(rows.map((row) => [row[0], JSON.parse(row[at]!)])),
    );
  }
}
