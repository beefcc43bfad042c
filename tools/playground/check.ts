// Uses the built playground in Chromium, as its users would. check.sh runs it.
import assert from 'node:assert/strict';
import { withBrowser } from '../report/browser.js';
import { keyboard, phone } from './access.js';
import { endlessLoops, errors, isolation } from './faults.js';
import { reload, withoutStorage } from './keeping.js';
import { type Bench, Playground } from './playground.js';
import { savedCode, savedSliders } from './same-numbers.js';
import { serve } from './serve.js';

const checks = {
  'the sliders give the numbers of the command, on every workload': savedSliders,
  'so do the examples, and edited code': savedCode,
  'an error is shown at its line, as text': errors,
  'an endless loop is stopped': endlessLoops,
  'a policy has the API of the command, no network, and nothing of an earlier run': isolation,
  'text and settings survive a reload': reload,
  'it works as a file, and without storage': withoutStorage,
  'it works by keyboard': keyboard,
  'it fits a phone': phone,
};

await withBrowser(async ({ browser, scratch }: Pick<Bench, 'browser' | 'scratch'>) => {
  const site = await serve();
  try {
    for (const [name, check] of Object.entries(checks)) {
      const playground = await Playground.start(browser, site.url);
      await check(playground, { browser, scratch, site });
      assert.deepEqual(playground.troubles, []);
      await playground.page.close();
      console.log(`ok: ${name}`);
    }
  } finally {
    site.close();
  }
});
