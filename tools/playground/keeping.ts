import assert from 'node:assert/strict';
import { type Check, Playground } from './playground.js';
import { builtPage } from './serve.js';

const TEXT = "export default { name: 'kept', zeroing: 'batched' }; // naïve ✓";

export const reload: Check = async (playground) => {
  const { page } = playground;
  const text = () => page.getByRole('textbox').innerText();
  await page.fill('#target', '0.88');
  await page.uncheck('#zeroing');
  await page.selectOption('#disk', '500MiB/s');
  await playground.write(TEXT);
  const before = await playground.summaries();
  await page.reload();
  assert.deepEqual([await playground.summaries(), await text()], [before, TEXT]);
  assert.deepEqual(
    [await page.inputValue('#target'), await page.isChecked('#zeroing')],
    ['0.88', false],
  );

  await page.selectOption('#source', 'throttle');
  await playground.write('// another');
  await page.check('#sliders-mode');
  await page.click('#as-code');
  assert.match(await text(), /target: 0\.88/);
  await page.click('#delete');
  assert.match(playground.troubles.splice(0).join(), /^dialog: Delete “Draft 3: my-policy”/);
  assert.equal(await text(), '// another');

  await page.evaluate(() => localStorage.setItem('mxtlab-playground:settings', '{"mode":'));
  await page.reload();
  assert.equal(await playground.headline(), 'The machine survives');
  await page.check('#code-mode');
  await page.selectOption('#source', 'draft-1');
  assert.equal(await text(), TEXT);
  assert.ok(await page.isHidden('#unsaved'));
};

export const withoutStorage: Check = async (_, { browser }) => {
  const playground = await Playground.start(browser, builtPage.href);
  const { page } = playground;
  await page.addInitScript(
    "Object.defineProperty(window, 'localStorage', { get() { throw new Error('forbidden') } })",
  );
  await page.reload();
  await playground.write(TEXT);
  await playground.headline();
  assert.equal(await page.innerText('#your-name'), 'kept');
  assert.ok(await page.isVisible('#unsaved'));
  assert.deepEqual(playground.troubles, []);
  await page.close();
};
