import { paperLatencies } from '@mxtlab/hw-controller';
import { defineWorkload, LOAD, simulate } from '@mxtlab/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { L3Counter } from '../../../../tools/recordings/l3-counter.js';
import { penaltyOf } from './penalty.js';

const MiB = 2 ** 20;
const l3 = (size, lineBytes) => ({
  l3Bytes: size * MiB,
  lineBytes,
  misses: 3e6,
  firstMisses: 1e6,
  writeBacks: 2e6,
});
const run = {
  instructions: 9e9,
  references: 13e6,
  l3s: [l3(2, 1024), l3(32, 1024), l3(32, 256), l3(32, 4096)],
};
const paper = {
  l3Bytes: 32 * MiB,
  lineBytes: 1024,
  cpuSpeed: 1,
  latency: paperLatencies,
  compressedShare: 0.5,
};

it('charges a decompression for each compressed line that returns, and a compression for each write-back', () => {
  const { offSeconds, onSeconds, percent } = penaltyOf(run, paper);
  // 20 s of instructions, 10 million hits of 60 ns and 3 million misses of 200 ns.
  expect(offSeconds).toBeCloseTo(21.2, 9);
  // A million decompressions of 480 ns and 2 million compressions of 1,925 ns.
  expect(onSeconds).toBeCloseTo(21.2 + 0.48 + 3.85, 9);
  expect(percent).toBeCloseTo(433 / 21.2, 9);
});

it.each([
  [3, 1024, l3(2, 1024)],
  [12, 1024, l3(32, 1024)],
  [2, 4096, l3(32, 4096)],
])('takes the nearest counted L3 to %d MiB of %d-byte lines', (size, lineBytes, nearest) => {
  expect(penaltyOf(run, { ...paper, l3Bytes: size * MiB, lineBytes }).l3).toEqual(nearest);
});

const [SLOTS, LINES, GAP] = [64, 256, 90];
const everyLine = (count, first = 0) =>
  Array.from({ length: count }, (_, line) => [first + line, true]);

/** The time of `references` in the simulator, after others have filled its L3 with dirty lines. */
function replayedSeconds(references, compression) {
  const workload = defineWorkload({
    name: 'replay',
    help: 'replays references',
    plan(_, { pool }) {
      const [data] = pool.mix(0.3);
      const access = (all, content = data) => ({
        kind: 'access',
        count: all.length,
        lines: Int32Array.from(all, ([line]) => line),
        contents: Int32Array.from(all, ([, store]) => (store ? content : LOAD)),
        computeSeconds: GAP / 450e6,
      });
      const steps = [
        access(everyLine(LINES), pool.zeros[0]),
        access(everyLine(4 * SLOTS, LINES)),
        { kind: 'mark', label: 'start' },
        access(references),
        { kind: 'mark', label: 'end' },
      ];
      return { programs: [{ name: 'replay', steps }] };
    },
  });
  const machine = { physical: '16MiB', l3: `${SLOTS}KiB`, staticRatio: 1, compression };
  const run = simulate({ machine, workload, set: { 'machine.kernel.policy': '0s' } });
  expect(run.left).toBeUndefined();
  const [start, end] = run.right.marks;
  return end.seconds - start.seconds;
}

it('gives the run times that the simulator does, with compression on and off', () => {
  const reference = fc.tuple(fc.nat(LINES - 1), fc.boolean());
  fc.assert(
    fc.property(fc.array(reference, { minLength: 500, maxLength: 2000 }), (later) => {
      const references = [...everyLine(LINES), ...later];
      const counter = new L3Counter(SLOTS * 1024, 1024);
      counter.add(Int32Array.from(references, ([line, store]) => 8 * line + Number(store)));
      const { length } = references;
      const { onSeconds, offSeconds } = penaltyOf(
        { instructions: GAP * length, references: length, l3s: [counter.counts] },
        { ...counter.counts, cpuSpeed: 1, latency: paperLatencies, compressedShare: 1 },
      );
      expect(onSeconds).toBeCloseTo(replayedSeconds(references, true), 9);
      expect(offSeconds).toBeCloseTo(replayedSeconds(references, false), 9);
    }),
    { numRuns: 5, endOnFailure: true },
  );
});
