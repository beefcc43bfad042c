import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { type Bench, Playground } from '../../playground/playground.js';
import { builtPage } from '../../playground/serve.js';
import { root } from '../../release/workspaces.js';
import { withBrowser } from '../../report/browser.js';
import { run } from '../../run-program.js';
import { atMost, wait } from '../table.js';

/** Each figure is the median of so many visits, each with new workers. */
const VISITS = 3;

/** Sets a control as a user would, and times the page until it has drawn the answer. */
const secondsToAnswer = (page: Page, id: string, value: string): Promise<number> =>
  page.evaluate(
    async ([id, value]) => {
      const start = performance.now();
      const control = Object.assign(document.getElementById(id)!, { value });
      for (const type of ['input', 'change']) control.dispatchEvent(new Event(type));
      do await new Promise(requestAnimationFrame);
      while (document.body.hasAttribute('data-busy'));
      await new Promise(requestAnimationFrame);
      return (performance.now() - start) / 1000;
    },
    [id, value] as const,
  );

async function visit({ browser }: Pick<Bench, 'browser'>): Promise<Record<string, number>> {
  const playground = await Playground.start(browser, builtPage.href);
  const { page } = playground;
  await page.waitForFunction(() => !document.body.hasAttribute('data-busy'));
  const first = await page.evaluate(() => performance.now() / 1000);
  const workloads: number[] = [];
  const sliders: number[] = [];
  const edits: number[] = [];
  const names = (await playground.choices('#workload')).reverse();
  for (const [at, name] of names.entries()) {
    workloads.push(await secondsToAnswer(page, 'workload', name));
    sliders.push(await secondsToAnswer(page, 'target', at % 2 ? '0.9' : '0.89'));
  }
  await page.check('#code-mode');
  await page.selectOption('#source', 'early-stall');
  for (const name of names) {
    await secondsToAnswer(page, 'workload', name);
    await page.getByRole('textbox').focus();
    const start = await page.evaluate(() => performance.now());
    await page.keyboard.type(' ');
    await page.waitForFunction(() => !document.body.hasAttribute('data-busy'));
    edits.push(((await page.evaluate(() => performance.now())) - start) / 1000);
  }
  await page.close();
  return {
    'From opening the page to the first timelines': first,
    'A slider, on the slowest workload': Math.max(...sliders),
    'A new workload, so both policies, on the slowest': Math.max(...workloads),
    'A key in the editor, on the slowest workload': Math.max(...edits),
  };
}

/** How long a user of the playground waits for the timelines, in Chromium. */
export async function playground() {
  run('npx', ['jiti', join(root, 'apps/playground/build.ts')], root);
  const visits: Record<string, number>[] = [];
  await withBrowser(async (bench: Pick<Bench, 'browser'>) => {
    while (visits.length < VISITS) visits.push(await visit(bench));
  });
  return Object.keys(visits[0]!).map((work) => {
    const seconds = visits.map((each) => each[work]!).sort((a, b) => a - b)[(VISITS - 1) / 2]!;
    return wait(work, seconds, atMost(1));
  });
}
