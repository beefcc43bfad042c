import type { AxeResults } from 'axe-core';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import { type Check, type Playground, stallPolicy } from './playground.js';

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

async function expectAccessible(playground: Playground): Promise<void> {
  await playground.headline();
  await playground.page.evaluate(axe);
  const { violations } = await playground.page.evaluate<AxeResults>('axe.run()');
  assert.deepEqual(
    violations.map(({ help, nodes }) => [help, nodes.map((it) => it.html)]),
    [],
  );
}

/** Presses Tab until the focus is on `last`, and gives each stop. Each must show that it has the focus. */
async function tabTo(page: Page, last: string): Promise<string[]> {
  const stops: string[] = [];
  while (stops.at(-1) !== last) {
    assert.ok(stops.length < 30, `Tab never reaches ${last}: ${stops.join()}`);
    await page.keyboard.press('Tab');
    const [name, outline] = await page.evaluate(() => {
      const focused = document.activeElement!;
      const { outlineStyle } = getComputedStyle(focused.closest('.cm-editor') ?? focused);
      return [focused.id || focused.role || focused.localName, outlineStyle] as const;
    });
    assert.equal(outline, 'solid', `${name} does not show that it has the focus`);
    stops.push(name);
  }
  return stops;
}

export const keyboard: Check = async (playground) => {
  const { page } = playground;
  await expectAccessible(playground);
  await tabTo(page, 'stallAbove');
  await page.keyboard.press('End');
  assert.equal(await playground.headline(), 'The machine dies');
  assert.match(await page.getByRole('status').innerText(), /physical memory ran out/);
  await expectAccessible(playground);

  await tabTo(page, 'as-code');
  await page.keyboard.press('Enter');
  await tabTo(page, 'textbox');
  await page.keyboard.type(')');
  assert.equal(await playground.headline(), 'There is an error at line 1');
  await expectAccessible(playground);
  const stops = (await tabTo(page, 'save-policy')).filter((name) => name !== 'a');
  assert.deepEqual(stops, [
    'fault-line',
    'summary',
    'workload',
    'disk',
    'stallDelay',
    'save-policy',
  ]);
  await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
};

export const phone: Check = async (playground) => {
  const { page } = playground;
  const expectToFit = async (): Promise<void> => {
    await playground.headline();
    const { width, letters } = await page.evaluate(() => {
      for (const each of document.querySelectorAll('details')) each.open = true;
      const texts = [...document.querySelectorAll<SVGTextElement>('.timelines text')];
      const scaleOf = (text: SVGTextElement) => text.ownerSVGElement!.getScreenCTM()!.a;
      return {
        width: document.documentElement.scrollWidth,
        letters: texts.map((text) => parseFloat(getComputedStyle(text).fontSize) * scaleOf(text)),
      };
    });
    assert.equal(width, 360);
    assert.ok(
      letters.length > 0 && Math.min(...letters) >= 10,
      'the figures are too small to read',
    );
  };
  await page.setViewportSize({ width: 360, height: 640 });
  await page.uncheck('#stall');
  await expectToFit();
  await expectAccessible(playground);
  assert.equal(await page.innerText('#short-verdict'), 'The machine dies');
  const long = 'x'.repeat(200);
  for (const text of [stallPolicy('return () => ({})', long), `throw '${long}'`]) {
    await playground.write(text);
    await expectToFit();
  }
};
