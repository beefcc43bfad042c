import { composeWorkload } from '@mxtlab/workloads';
import { describe, expect, it } from 'vitest';
import { run } from './run.fixture.js';

/** 16,384 pages of real memory, of which about 7,100 fit when they do not compress. */
const machine = { physicalBytes: 32 * 2 ** 20 };
const process = (share, phases, more) => ({ name: 'app', size: { share }, phases, ...more });
const summaryOf = (processes, policy = 'guarded') =>
  run(composeWorkload('case', processes), policy, { machine }).summary;

describe.each([undefined, 'segment'])('a loop, with shared: %s', (shared) => {
  const looping = (share, lap, times) =>
    summaryOf([
      process(share, [
        { do: 'write', random: 1, shared },
        { do: 'repeat', times, phases: [{ ...lap, random: 1, shared }] },
      ]),
    ]).pagesSwappedIn;

  it.each(['read', 'write'])('that fits stops paging, if it does %s', (kind) => {
    const lap = { do: kind, to: 0.5 };
    expect(looping(0.6, lap, 12)).toBe(looping(0.6, lap, 4));
  });

  it.each(['read', 'write'])(
    'that does not fit pages in under twice its excess each %s',
    (kind) => {
      const excessPages = 0.5 * 16384 - 7100;
      const eachLap = (looping(0.5, { do: kind }, 8) - looping(0.5, { do: kind }, 4)) / 4;
      expect(eachLap).toBeLessThan(2 * excessPages);
    },
  );
});

it('pages out a sleeper in place of a larger process that refaults', () => {
  const processes = [
    process(
      0.15,
      [
        { do: 'write', random: 1 },
        { do: 'sleep', seconds: 1e4 },
      ],
      { background: true },
    ),
    process(
      0.34,
      [
        { do: 'write', random: 1 },
        { do: 'touch', passes: 5, random: 1 },
      ],
      { startSeconds: 1 },
    ),
  ];
  const excessPages = 0.49 * 16384 - 7100;
  expect(summaryOf(processes).pagesSwappedIn).toBeLessThan(1.5 * excessPages);
});

it('leaves pages of zeros in memory, as paging them out frees nothing', () => {
  const phases = [
    { do: 'write', to: 0.4, random: 0 },
    { do: 'write', from: 0.4, random: 1 },
  ];
  const zeroPages = 0.4 * 0.8 * 16384;
  const [guarded, paper] = ['guarded', 'paper'].map((it) => summaryOf([process(0.8, phases)], it));
  expect(paper.pagesSwappedOut).toBeGreaterThan(zeroPages);
  expect(guarded.pagesSwappedOut).toBeLessThan(zeroPages / 2);
});

it('lets a process that has stopped growing run at full speed just under the limit', () => {
  const swap = { sizeBytes: 0, bytesPerSecond: 10 * 2 ** 20, seekSeconds: 0, queuePages: 32 };
  const phases = [{ do: 'write', random: 1 }, { do: 'read' }, { do: 'compute', seconds: 10 }];
  const work = composeWorkload('case', [process(0.438, phases)]);
  const { summary, reserve } = run(work, 'guarded', { machine: { ...machine, swap } });
  expect(reserve.stopUtilization - summary.peakUtilization).toBeLessThan(0.008);
  expect(summary.stallSeconds).toBeLessThan(0.1);
});

it('does not evict its own read-ahead when swap is full', () => {
  const swap = {
    sizeBytes: 5896 * 1024,
    bytesPerSecond: 10 * 2 ** 20,
    seekSeconds: 0,
    queuePages: 32,
  };
  const work = composeWorkload('case', [
    process(0.494, [
      { do: 'write', to: 0.1, random: 0.41 },
      { do: 'write', from: 0.1, random: 1 },
      { do: 'repeat', times: 4, phases: [{ do: 'read', to: 0.1 }] },
    ]),
  ]);
  const full = { physicalBytes: 64 * 2 ** 20, swap };
  const { outcome, summary } = run(work, 'guarded', { machine: full });
  // Otherwise it reads 16 pages for each that it uses.
  const loopPages = 0.1 * 0.494 * 32768;
  expect([outcome, summary.pagesSwappedOut]).toEqual(['completed', 5896 / 4]);
  expect(summary.pagesSwappedIn).toBeLessThan(3 * 4 * loopPages);
});
