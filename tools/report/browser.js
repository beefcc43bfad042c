import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const cli = fileURLToPath(new URL('../../bin/mxtlab.js', import.meta.url));

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (found) return found;
  throw new Error('No chromium on the PATH. On Debian: apt-get install chromium');
}

/**
 * Calls `use` with Chromium and a scratch folder, and removes both afterwards.
 * `mxtlab(...args)` and `compare(scenario)` run the built command and give its --out folder.
 */
export async function withBrowser(use) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const scratch = mkdtempSync(join(tmpdir(), 'mxtlab-report-'));
  const mxtlab = (...args) => {
    const out = mkdtempSync(join(scratch, 'out-'));
    execFileSync(process.execPath, [cli, ...args, '--out', out], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return out;
  };
  const compare = (scenario) => {
    const file = join(scratch, 'scenario.json');
    writeFileSync(file, JSON.stringify(scenario));
    return join(mxtlab('compare', file), 'report.html');
  };
  /** `troubles` collects every error, dialog and request for anything but the file itself. */
  const open = async (file, options = {}) => {
    const page = await browser.newPage({
      viewport: { width: 1120, height: 900 },
      offline: true,
      ...options,
    });
    // A busy host is no reason to lose the minutes that the runs took.
    page.setDefaultTimeout(180_000);
    const url = pathToFileURL(file).href;
    const troubles = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (line) => line.type() === 'error' && troubles.push(line.text()));
    page.on('request', (sent) => sent.url() !== url && troubles.push(`request: ${sent.url()}`));
    page.on('dialog', (dialog) => troubles.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    await page.goto(url);
    return { page, troubles };
  };
  try {
    await use({ browser, mxtlab, compare, open, scratch });
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
