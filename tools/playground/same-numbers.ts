import type { RunResult } from '@mxtlab/simulator';
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../release/workspaces.js';
import { run } from '../run-program.js';
import { type Check, type Playground, stallPolicy } from './playground.js';

/** Saves both files, runs the command that the page shows, and compares the whole summaries. */
async function expectSameNumbers(playground: Playground, scratch: string): Promise<RunResult> {
  const { page } = playground;
  const shown = await playground.summaries();
  const folder = mkdtempSync(join(scratch, 'saved-'));
  for (const button of ['#save-policy', '#save-scenario']) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
    await download.saveAs(join(folder, download.suggestedFilename()));
  }
  const [program, ...words] = (await page.innerText('#command')).split(' ');
  const command = [join(root, `bin/${program}.js`), ...words, '--json', '--jobs', '1'];
  const { runs } = JSON.parse(run(process.execPath, command, folder)) as { runs: RunResult[] };
  assert.deepEqual(shown, runs.map(({ summary }) => summary).reverse());
  assert.notDeepEqual(shown[0], shown[1]);
  return runs[1]!;
}

export const savedSliders: Check = async (playground, { scratch }) => {
  const { page } = playground;
  await page.fill('#stallAbove', '0.885');
  assert.equal(await page.inputValue('#target'), '0.885');
  const [disks, delays] = [
    await playground.choices('#disk'),
    await playground.choices('#stallDelay'),
  ];
  for (const [at, workload] of (await playground.choices('#workload')).entries()) {
    await page.selectOption('#workload', workload);
    await page.selectOption('#disk', disks[at % disks.length]!);
    await page.selectOption('#stallDelay', delays[at % delays.length]!);
    const saved = await expectSameNumbers(playground, scratch);
    assert.equal(saved.workload, workload);
    assert.deepEqual(
      saved.thresholds.map((it) => it.utilization),
      [0.85, 0.885, 0.885, 0.885],
    );
  }

  await page.selectOption('#workload', 'flip');
  await page.click('#reset');
  await page.uncheck('#stall');
  assert.equal((await expectSameNumbers(playground, scratch)).outcome, 'exhausted');
  assert.equal(await playground.headline(), 'The machine dies');
  assert.match(await page.innerText('#your-death'), /utilization went from/);
  const ends = await page.$$eval('.timelines svg', (all) => all.map((svg) => svg.dataset.to));
  assert.deepEqual(ends, [ends[0], ends[0]]);
};

const EDITED = `enum Level { Stop = 0.89, Start = 0.91 }
    let spin: boolean = false;
    return (view: { utilization: number }) => {
      for (const level of [spin ? Level.Stop : Level.Start]) spin = view.utilization > level;
      return { spin } satisfies object;
    };`;

export const savedCode: Check = async (playground, { scratch }) => {
  const { page } = playground;
  await page.check('#code-mode');
  // The first is the paper's policy written out, which a unit test holds equal to the paper's.
  for (const example of (await playground.choices('#source')).slice(1)) {
    await page.selectOption('#source', example);
    await expectSameNumbers(playground, scratch);
  }
  await playground.write(stallPolicy(EDITED));
  assert.equal((await expectSameNumbers(playground, scratch)).policy, 'mine');
};
