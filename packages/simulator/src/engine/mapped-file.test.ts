import { describe, expect, it } from 'vitest';
import { runPrograms, touch } from './steps.fixture.js';

const file = (content, more = {}) => ({
  ...{ kind: 'file', name: 'data', pages: 40_000, content, mapped: true },
  ...more,
});
/** The major faults and the pages read, once the disk has done all that it was asked. */
function counts(pages, more, preset = 'server', step = {}) {
  const { summary } = runPrograms(
    preset,
    (content) => {
      const references = touch(pages, { region: file(content, more), ...step });
      return [{ name: 'a', steps: [references, { kind: 'sleep', seconds: 0.1 }] }];
    },
    { machine: preset === 'server' ? { dramBytes: 2 ** 24 } : {} },
  );
  return [summary.majorFaults, summary.filePagesRead];
}
const every = (stride, length) => Array.from({ length }, (_, index) => 100 + index * stride);

describe('a mapped file', () => {
  it('is read 128 KiB at a time, centred on the fault', () => {
    expect(counts([100, 84, 115])).toEqual([1, 32]);
    // 83 brings 67 to 98, of which 84 on are there.
    expect(counts([100, 83])).toEqual([2, 32 + 17]);
    expect(counts([100], { readAheadPages: 8 })).toEqual([1, 8]);
    expect(counts([100, 101], { readAheadPages: 0 })).toEqual([2, 2]);
  });

  it('is read ahead of a sequential reader from the marker on, with no more major faults', () => {
    // The markers are 108, 116 and 148, and each brings 32 pages.
    expect(counts(every(1, 8))).toEqual([1, 32]);
    expect(counts(every(1, 50))).toEqual([1, 4 * 32]);
  });

  it('is no longer read around once misses lead hits by 100', () => {
    // A store has no fault-around, which would count the pages that it maps as hits.
    const stores = { contents: new Int32Array(110) };
    expect(counts(every(64, 110), {}, 'server', stores)).toEqual([110, 100 * 32 + 10]);
    expect(counts(every(64, 110))).toEqual([110, 110 * 32]);
  });

  it('counts its major faults under linux-2.2 too, and a file that is read counts none', () => {
    expect(counts([100, 101, 200], {}, 'cxl')[0]).toBe(2);
    expect(counts([100, 200], { mapped: false })[0]).toBe(0);
  });

  it('is mapped in every step or in none', () => {
    const { failure } = runPrograms('server', (content) => {
      const steps = [true, false].map((mapped) =>
        touch([0], { region: file(content, { mapped }) }),
      );
      return [{ name: 'a', steps }];
    });
    expect(failure.message).toMatch(/false for mapped; expected true, as the file data had/);
  });
});
