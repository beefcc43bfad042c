import assert from 'node:assert/strict';
import { join } from 'node:path';
import { root } from '../release/workspaces.js';
import { run } from '../run-program.js';
import { type Check, type Playground, stallPolicy } from './playground.js';

const MARKUP = '<img src=x onerror=alert(1)>';

/** The line that is marked in the editor must be the one that ends in `//!`. */
async function expectFault(playground: Playground, text: string, cause: RegExp): Promise<void> {
  const { page } = playground;
  const lines = text.split('\n');
  const at = lines.findIndex((line) => line.endsWith('//!'));
  assert.equal(await playground.headline(), `There is an error at line ${at + 1}`);
  assert.match(await page.innerText('#fault-message'), cause);
  assert.equal(await page.innerText('.cm-line:has(.cm-lintRange-error)'), lines[at]);
}

async function expectRecovery(playground: Playground): Promise<void> {
  await playground.page.selectOption('#source', 'from-scratch');
  assert.match(await playground.headline(), /^As fast as/);
  assert.ok(await playground.page.isHidden('#fault'));
}

export const errors: Check = async (playground) => {
  const { page } = playground;
  const faults: [string, RegExp][] = [
    [stallPolicy('let a: = 1 //!'), /^Syntax error/],
    [`\nthrow new Error('${MARKUP}') //!`, /loaded: <img src=x/],
    [stallPolicy('missing() //!'), /missing is not defined/],
    [
      stallPolicy('return (view) => {\nif (view.seconds > 1) view.a.b //!\nreturn {} }'),
      /at 1.* s.*'b'/,
    ],
    [stallPolicy('return () => {\nreturn { spin: 1 } //!\n}'), /1 for spin/],
    ["export default {\nname: 'a',\nstall: 'spim' //!\n}", /did you mean "spin"/],
  ];
  for (const [text, cause] of faults) {
    await playground.write(text);
    await expectFault(playground, text, cause);
  }
  await page.click('#fault-line');
  await page.keyboard.insertText('@');
  assert.equal(await page.locator('.cm-line').nth(2).innerText(), "@stall: 'spim' //!");

  await playground.write(stallPolicy('return (view) => ({ spin: view.utilisation > 0.9 })'));
  assert.equal(await playground.headline(), 'The machine dies');
  assert.match(await page.innerText('#sentence'), /Check line 5.*no field "utilisation"/);
  assert.match(await page.innerText('.cm-line:has(.cm-lintRange-error)'), /utilisation/);

  const probing = `arguments[1].probe('${MARKUP}')(1); return () => ({})`;
  await playground.write(stallPolicy(probing, MARKUP));
  await playground.headline();
  assert.equal(await page.innerText('#your-name'), MARKUP);
  assert.match((await page.textContent('#your-timeline'))!, /Probe: <img/);
  assert.equal(await page.locator('img').count(), 0);
  await expectRecovery(playground);
};

export const endlessLoops: Check = async (playground) => {
  const { page } = playground;
  const inRun = stallPolicy('return (view) => {\nwhile (view.seconds > 0.1) {} //!\nreturn {} }');
  await playground.write(inRun);
  await expectFault(playground, inRun, /loop was stopped/);

  const atLoad = '\nfor (;;); //!';
  await playground.write(atLoad);
  await page.clock.install();
  await page.reload();
  await expectFault(playground, atLoad, /loop was stopped/);

  // No loop of the policy's is running here, so the page has to end the worker.
  await playground.write("console.log('begun'); /(a+)+b/.test('a'.repeat(99))");
  await page.waitForEvent('console', (line) => line.text() === 'begun');
  await page.clock.fastForward('01:00');
  assert.equal(await playground.headline(), 'There is no result');
  assert.match(await page.innerText('#fault-message'), /run was stopped/);
  await expectRecovery(playground);
};

export const isolation: Check = async (playground, { site }) => {
  const thrownBy = async (text: string): Promise<string> => {
    await playground.write(text);
    await playground.headline();
    return (await playground.page.innerText('#fault-message')).replace(/^.*?loaded: /, '');
  };
  const names = "import * as api from 'mxtlab'; const names = Object.keys(api).sort().join();";
  const printing = ['--input-type=module', '--eval', `${names} console.log(names)`];
  const inCommand = run(process.execPath, printing, join(root, 'bin')).trim();
  assert.equal((await thrownBy(`${names} throw names`)).replace(',default', ''), inCommand);

  const counting = 'globalThis.runs = (globalThis.runs ?? 0) + 1; throw globalThis.runs';
  assert.deepEqual([await thrownBy(counting), await thrownBy(`${counting};`)], ['1', '1']);

  // Even the page's own server is out of reach.
  assert.deepEqual(playground.troubles, []);
  assert.match(await thrownBy(`await fetch('${site.url}stray')`), /Failed to fetch/);
  assert.match(await thrownBy(`importScripts('${site.url}stray')`), /failed to load/);
  assert.equal(await playground.page.evaluate(`fetch('stray').catch(() => 'refused')`), 'refused');
  assert.deepEqual(site.strays, []);
  assert.match(playground.troubles.splice(0).join(), /Content Security Policy/);
};
