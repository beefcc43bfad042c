// Uses the reports of real runs in Chromium, as a reader would. Needs `npm run bundle` first.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withBrowser } from './browser.js';

const SCRIPT = '</script><script>alert(1)</script>';
const IMAGE = '"><img src=x onerror=alert(2)>';

async function saved(page, within, button, folder) {
  const download = page.waitForEvent('download');
  await within.getByRole('button', { name: button }).click();
  const file = join(folder, (await download).suggestedFilename());
  await (await download).saveAs(file);
  return file;
}

/** The page redraws just after a control changes. */
const redrawn = (page) => page.evaluate(() => new Promise((done) => setTimeout(done, 20)));

async function checkTables(page, scratch) {
  const table = page.locator('[data-table]', { has: page.getByLabel('Each workload') });
  const times = async () => {
    await table.getByRole('button', { name: /^time \(s\)/ }).click();
    const cells = await table.locator('td:nth-child(4)').allTextContents();
    assert.equal(cells.at(-1), '-', 'a run that died sorts last');
    return cells.filter((cell) => cell !== '-').map(Number);
  };
  const rising = await times();
  assert.deepEqual(
    rising,
    rising.toSorted((a, b) => a - b),
  );
  assert.deepEqual(await times(), rising.toReversed());
  const labels = await table.locator('td:nth-child(2)').allTextContents();
  for (const label of [SCRIPT, IMAGE, '=1+1|2']) assert.ok(labels.includes(label), label);

  const csv = readFileSync(await saved(page, table, 'Save CSV', scratch), 'utf8');
  assert.equal(csv.trimEnd().split('\r\n').length, labels.length + 1);
  assert.ok(csv.includes(",'=1+1|2,"));
  const markdown = readFileSync(await saved(page, table, 'Save Markdown', scratch), 'utf8');
  const latex = readFileSync(await saved(page, table, 'Save LaTeX', scratch), 'utf8');
  assert.ok(latex.includes('=1+1\\textbar{}2 & '));
  assert.ok(markdown.includes('| =1+1\\|2 |') && !markdown.includes('<script>'));
}

async function checkZoom(page) {
  const rangeOf = (id) =>
    page.locator(`#${id} svg`).evaluate(({ dataset }) => [+dataset.from, +dataset.to]);
  const whole = await rangeOf('overlay');
  const axis = page.locator('#overlay clipPath rect').first();
  await page.locator('#overlay svg').scrollIntoViewIfNeeded();
  const [left, right] = await axis.evaluate((rect) => {
    const { a, e } = rect.ownerSVGElement.getScreenCTM();
    return [0, rect.width.baseVal.value].map((offset) => a * (rect.x.baseVal.value + offset) + e);
  });
  const box = await page.locator('#overlay svg').boundingBox();
  const y = box.y + box.height / 2;
  await page.mouse.move(left + (right - left) / 4, y);
  await page.mouse.down();
  await page.mouse.move(left + (right - left) / 2, y, { steps: 3 });
  await page.mouse.up();
  const [from, to] = await rangeOf('overlay');
  assert.ok(Math.abs(from / whole[1] - 0.25) < 0.01 && Math.abs(to / whole[1] - 0.5) < 0.01);
  assert.deepEqual(await rangeOf('run'), [from, to], 'the zoom is linked');
  await page.mouse.dblclick(left + 50, y);
  assert.deepEqual(await rangeOf('overlay'), whole);

  await page.getByLabel('From (s)').fill('0.5');
  await page.keyboard.press('Tab');
  await redrawn(page);
  assert.deepEqual(await rangeOf('run'), [0.5, whole[1]]);
  await page.getByRole('button', { name: 'Whole run' }).click();
  assert.deepEqual(await rangeOf('overlay'), whole);
}

async function checkChoices(page) {
  const choose = async (id, label, figure, caption) => {
    await page.selectOption(`#${id}`, { label });
    await redrawn(page);
    assert.ok((await page.textContent(`#${figure} figcaption`)).includes(caption), caption);
  };
  const shades = () => page.locator('#run rect[fill-opacity]').count();
  const stalled = await shades();
  await choose('detailed', 'none', 'run', 'fill under none');
  assert.ok((await shades()) < stalled, 'paper stalls, and none does not');
  await choose('scope', 'flip', 'pareto', 'on flip');
  await choose('grid', 'strategy by workload', 'heat-map', 'strategy by workload');
  await choose('setting', 'flip', 'overlay', 'on flip, seed 1');
  await choose('seed', '2', 'run', 'flip under none, seed 2');
  await choose('detailed', SCRIPT, 'run', SCRIPT);
  await page.getByRole('checkbox', { name: 'none' }).uncheck();
  await redrawn(page);
  assert.doesNotMatch(await page.textContent('#overlay svg'), /none/);
}

/** Each saved figure must open alone, and hold the text that it had in the page. */
async function checkFigures(page, { open, scratch }, atLeast) {
  const figures = await page.locator('figure:visible').all();
  assert.ok(figures.length >= atLeast);
  const offers = [];
  for (const figure of figures) {
    for (const button of await figure.getByRole('button').allTextContents())
      offers.push([figure, button]);
  }
  for (const [figure, button] of offers) {
    const alone = await open(await saved(page, figure, button, scratch));
    assert.equal(await alone.page.locator('parsererror, script, img').count(), 0);
    if (button === 'Save SVG') {
      assert.equal(await alone.page.textContent('svg'), await figure.locator('svg').textContent());
    } else {
      // CSS has 96 pixels to the inch.
      assert.equal(Math.round((await alone.page.locator('svg').boundingBox()).width), 320);
    }
    const cut = await alone.page.locator('text').evaluateAll((texts) =>
      texts.flatMap((text) => {
        const [own, all] = [text, text.ownerSVGElement].map((it) => it.getBoundingClientRect());
        const inside =
          own.left >= all.left &&
          own.right <= all.right &&
          own.top >= all.top &&
          own.bottom <= all.bottom;
        return inside ? [] : [text.textContent];
      }),
    );
    assert.deepEqual([...cut, ...alone.troubles], []);
    await alone.page.close();
  }
}

async function checkSmallReport(tools) {
  const file = tools.compare({
    machine: { physical: '16MiB' },
    workloads: ['fill', 'flip'],
    policies: [
      'paper',
      'none',
      { label: SCRIPT, zeroing: 'batched' },
      { label: IMAGE, watermark: 'eater' },
      { label: '=1+1|2', reclaim: 'scan-resistant' },
    ],
    seeds: 2,
  });
  const { page, troubles } = await tools.open(file);
  assert.match(await page.textContent('.verdict'), /paper.*did not complete.*\.$/);
  await checkTables(page, tools.scratch);
  await checkZoom(page);
  await checkChoices(page);
  await checkFigures(page, tools, 4);
  assert.equal(await page.locator('main script, img').count(), 0);
  assert.deepEqual(troubles, []);

  const plain = await tools.open(file, { javaScriptEnabled: false });
  assert.equal(await plain.page.locator('figure:not(details *) svg').count(), 4);
}

async function checkSweeps(tools) {
  const file = tools.compare({
    machine: { physical: '16MiB' },
    workloads: ['flip'],
    stall: { start: [0.91, 0.92, 0.96] },
    watermark: { target: [0.86, 0.9] },
    seeds: 2,
  });
  const { page, troubles } = await tools.open(file);
  assert.match(await page.textContent('#sweep'), /run time \(s\).*died/);
  await checkFigures(page, tools, 10);
  await page.selectOption('#parameter', { label: 'stall.start' });
  assert.match(
    await page.textContent('#sweep svg'),
    /died.*0\.910\.92.*0\.96.*watermark\.target=0\.86/,
  );
  await checkFigures(page, tools, 10);
  assert.deepEqual(troubles, []);
}

async function checkDeath(tools) {
  const out = tools.mxtlab(
    'run',
    '--workload=flip',
    '--stall=none',
    '--set=machine.physical=16MiB',
  );
  const { page, troubles } = await tools.open(join(out, 'run.html'));
  assert.equal(await page.textContent('h2'), 'Last moments');
  await checkFigures(page, tools, 2);
  await page.getByLabel('From (s)').fill('0.25');
  await page.keyboard.press('Tab');
  await redrawn(page);
  assert.equal(await page.getAttribute('#run svg', 'data-from'), '0.25');
  assert.deepEqual(troubles, []);
}

async function checkLargeReport(tools) {
  const file = tools.compare({
    machine: { physical: '4MiB' },
    workloads: ['fill', 'drift', 'stream', 'hot-set'],
    policies: ['paper'],
    seeds: 2,
    watermark: ['paper', 'fixed', 'eater', 'balloon', 'hysteresis'],
    zeroing: ['on-free', 'on-allocate', 'batched', 'under-pressure'],
    stall: ['spin', 'none', 'offender', 'proportional'],
    reclaim: ['linux-2.2', 'scan-resistant'],
    samplePeriod: '5ms',
  });
  const { size } = statSync(file);
  assert.ok(size < 10e6, `${size} bytes`);
  const { page, troubles } = await tools.open(file);
  assert.match(await page.textContent('.help'), /covers 1280 runs/);
  const table = page.locator('[data-table]', { has: page.getByLabel('Each workload') });
  await table.getByRole('button', { name: 'Show all' }).click();
  assert.equal(await table.locator('tbody tr').count(), 640);
  await checkZoom(page);
  await checkFigures(page, tools, 4);
  assert.deepEqual(troubles, []);
  console.log(`The report of 1,280 runs is ${(size / 1e6).toFixed(1)} MB.`);
}

async function checkTieredReport(tools) {
  const file = tools.compare({
    machine: { installed: '16MiB', workloadMemory: '16MiB' },
    machines: ['tiered', 'zswap'],
    workloads: [{ name: 'uniform', passes: 4 }],
    policies: ['paper', 'cram-2026', 'budget'],
    samplePeriod: '1ms',
  });
  const { page, troubles } = await tools.open(file);
  assert.match(await page.textContent('.verdict.long'), /16 MiB installed in each.*times as fast/);
  const rowsOf = (title) => page.getByLabel(title).locator('tbody tr').count();
  assert.deepEqual([await rowsOf('Machines, fastest'), await rowsOf('Moves between')], [2, 3]);

  // The browser draws this one, from the packed samples.
  await page.selectOption('#detailed', { label: 'cram-2026' });
  await redrawn(page);
  const heights = await page
    .locator('#run g[clip-path]')
    .nth(1)
    .locator('path')
    .evaluateAll((lines) => lines.map((line) => line.getBBox().height > 10));
  assert.deepEqual(heights, [true, true, true], 'a fence demotes, promotes and traps writes');
  await checkFigures(page, tools, 4);

  await page.selectOption('#setting', { index: 1 });
  await redrawn(page);
  assert.match(await page.textContent('#overlay svg'), /The pool/);
  assert.doesNotMatch(await page.textContent('#timelines'), /Demotions|samplePeriod/);
  assert.deepEqual(troubles, []);
}

async function checkReproduction(tools) {
  const { page, troubles } = await tools.open(join(tools.mxtlab('reproduce'), 'reproduction.html'));
  await checkFigures(page, tools, 7);
  assert.deepEqual(troubles, []);
}

await withBrowser(async (tools) => {
  for (const check of [
    checkSmallReport,
    checkSweeps,
    checkDeath,
    checkTieredReport,
    checkLargeReport,
    checkReproduction,
  ])
    await check(tools);
});
console.log('The reports work in Chromium.');
