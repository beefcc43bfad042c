import { expect, it } from 'vitest';
import { shareNear } from './faults.fixture.js';

it("predicts Linux's faults from sampled recordings, within a factor of 2 in four cases of five", async () => {
  expect(await shareNear('sampled')).toBeGreaterThanOrEqual(4 / 5);
}, 300_000);
