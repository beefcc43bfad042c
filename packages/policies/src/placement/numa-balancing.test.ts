import { expect, it } from 'vitest';
import { numaBalancing } from './numa-balancing.js';

const DEFAULTS = { scan: 2 ** 28, period: 1, hot: 1, rate: 2 ** 36, slowest: 0 };
const start = (changes) =>
  numaBalancing.create({ ...DEFAULTS, ...changes }, { machine: { pageBytes: 4096 } });

/** The seconds at which it scans a tier of two pages, when a fault follows each scan by `waitedSeconds`. */
function scanTimes(changes, waitedSeconds = 0) {
  const placement = start(changes);
  return Array.from({ length: 32 }, (_, seconds) => seconds).filter((seconds) => {
    let hasScanned = false;
    const view = { seconds, usedPages: 2 };
    placement.tick(view, { hintNext: () => (hasScanned = true) });
    if (hasScanned) placement.trap({ waitedSeconds }, view);
    return hasScanned;
  });
}

it('halves its pace after each pass that promotes, down to one pass in `slowest`', () => {
  expect(scanTimes({ slowest: 60 })).toEqual([1, 3, 7, 15, 31]);
  expect(scanTimes({ slowest: 8 })).toEqual([1, 3, 7, 15, 23, 31]);
  expect(scanTimes({ slowest: 8, scan: 4096 })).toEqual([1, 2, 4, 6, 10, 14, 18, 22, 26, 30]);
});

it('keeps its pace by default, and while nothing is promoted', () => {
  expect([scanTimes({}).length, scanTimes({ slowest: 60 }, 5).length]).toEqual([31, 31]);
});

it('moves its threshold by eighths of `hot`: up to twice that under `rate`, and down over it', () => {
  const answers = (changes, waitedSeconds, count) => {
    const placement = start({ slowest: 1, ...changes });
    const trap = (at) => placement.trap({ waitedSeconds }, { seconds: 2 * at, usedPages: 2 });
    return Array.from({ length: count }, (_, at) => trap(at));
  };
  expect(answers({}, 1.2, 3)).toEqual(['stay', 'stay', 'promote']);
  expect(answers({}, 2, 20)).not.toContain('promote');
  expect(answers({ rate: 4096, slowest: 0.5 }, 0.8, 3)).toEqual(['promote', 'promote', 'stay']);
});
