// Makes docs/report.png, the README's picture, from real runs. Needs `npm run bundle` first.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { withBrowser } from './browser.js';

const path = fileURLToPath(new URL('../../docs/report.png', import.meta.url));
const ranking = new URL('../../docs/evidence/scenarios/ranking.yaml', import.meta.url);
const width = 1560;

await withBrowser(async ({ compare, open }) => {
  const report = compare({ ...parse(readFileSync(ranking, 'utf8')), seeds: 3 });
  const { page } = await open(report, { viewport: { width, height: 900 } });
  const last = await page.locator('section:has(#timelines)').boundingBox();
  const clip = { x: 0, y: 0, width, height: last.y + last.height + 12 };
  await page.screenshot({ path, fullPage: true, clip });
});
console.log(`Wrote ${path}`);
