import { slots, strategies } from '@mxtlab/policies';
import { type ComposedProcess, composeWorkload } from '@mxtlab/workloads';
import fc from 'fast-check';

const MiB = 2 ** 20;

const share = (max: number) =>
  fc.integer({ min: 1, max: 100 * max }).map((percent) => percent / 100);
const random = fc.constantFrom(0, 0.1, 0.4, 1);
const bytesPerSecond = fc.constantFrom(32 * MiB, Infinity);
const shared = fc.constantFrom(undefined, undefined, 'segment');
const size = fc.record({ share: share(0.5) });
const phase = fc.oneof(
  { weight: 3, arbitrary: fc.record({ do: fc.constant('write'), random, bytesPerSecond, shared }) },
  fc.record({ do: fc.constant('read'), bytesPerSecond, shared }),
  fc.record({ do: fc.constant('touch'), passes: share(0.3), random, shared }),
  fc.record({ do: fc.constant('free'), from: share(0.9) }),
  fc.record({ do: fc.constantFrom('read-file', 'write-file'), size, random }),
);
const process = fc.record({
  name: fc.constantFrom('a', 'b'),
  size,
  lives: fc.constantFrom(1, 2),
  phases: fc.array(phase, { minLength: 1, maxLength: 4 }).map((all) => [...all, { do: 'read' }]),
});
// It does not fit by itself, so that every run which survives goes through swap.
const tooLarge = (share: number) => ({
  name: 'large',
  size: { share },
  phases: [{ do: 'write', random: 0.8, bytesPerSecond: 8 * MiB }, { do: 'read' }],
});

/** Random processes beside one that takes this share of real memory. */
export const workloadBeside = (share: number) =>
  fc
    .array(process, { minLength: 1, maxLength: 3 })
    .map((processes) =>
      composeWorkload('mixed', [...processes, tooLarge(share)] as ComposedProcess[]),
    );

export const anySlots = fc.record(
  Object.fromEntries(
    slots.map((slot) => [
      slot,
      fc.constantFrom(...strategies.filter((each) => each.slot === slot).map(({ name }) => name)),
    ]),
  ),
);
