import { expect, it } from 'vitest';
import { USUAL_TOLERANCE } from './flags.js';
import { regressionsOf } from './regressions.js';

const using = (mebibytes, strategies = { daemon: 'mine' }) => ({
  ...{ outcome: 'completed', strategies },
  summary: {
    ...{ seconds: 1, longestPauseSeconds: 0, leastHeadroom: 0 },
    meanDramBytes: mebibytes && mebibytes * 2 ** 20,
  },
});

it('holds a daemon, and no other policy, to the memory that it used to leave in use', () => {
  expect(regressionsOf(using(110), using(100), USUAL_TOLERANCE)).toEqual([
    'mean DRAM rose from 100 MiB to 110 MiB (by 10%, 5% allowed)',
  ]);
  expect(regressionsOf(using(104), using(100), USUAL_TOLERANCE)).toEqual([]);
  expect(regressionsOf(using(110, {}), using(100), USUAL_TOLERANCE)).toEqual([]);
  expect(regressionsOf(using(110), using(undefined), USUAL_TOLERANCE)).toEqual([]);
});
