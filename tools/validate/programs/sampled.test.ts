import { expect, it } from 'vitest';
import { CASES, casesNear } from './faults.fixture.js';

it("predicts Linux's faults from sampled recordings, within a factor of 2 in four cases of five", async () => {
  const enough = (4 / 5) * CASES;
  expect(await casesNear('sampled', enough)).toBeGreaterThanOrEqual(enough);
}, 300_000);
