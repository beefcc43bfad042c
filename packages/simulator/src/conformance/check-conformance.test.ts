import { codecs } from '@mxtlab/compressor';
import { policies } from '@mxtlab/policies';
import { describe, expect, it } from 'vitest';
import { checkConformance } from './check-conformance.js';
import { ownCodec } from './own-codec.fixture.js';

const stall = (decide) => ({ slot: 'stall', name: 'mine', help: '', create: () => decide });
const workload = (steps) => ({
  name: 'mine',
  help: '',
  plan: (_, context) => ({ programs: [{ name: 'p', steps: steps(context) }] }),
});
const codec = (changes) => ({ ...ownCodec, ...changes });
const quick = { scenario: { workloads: ['flip'], machine: { physical: '4MiB' } } };

describe('the conformance check', () => {
  it('passes sound plug-ins, even a policy under which the machine is exhausted', () => {
    const writer = workload(({ pool }) => [
      { kind: 'write', page: 0, pages: 99, content: pool.mix(0.5) },
    ]);
    for (const sound of [policies[1], writer, codecs[0]])
      expect(checkConformance(sound)).toEqual([]);
  });

  let calls = 0;
  it.each([
    [stall(() => ({ speed: () => NaN })), /stall strategy "mine" failed at .*NaN/],
    [stall(() => ({ spin: calls++ < 20 })), /the same seed gave another result/],
    [{ ...stall(), slot: 'stal' }, /did you mean "stall"/],
    [{ name: 'p', stall: 'spn' }, /did you mean "spin"/],
    [workload(() => [{ kind: 'compute', seconds: -1 }]), /workload "mine" failed/],
    [codec({ compressedBits: () => 8 }), /but compressedBits gives 8/],
    [codec({ decode: (_, bytes) => new Uint8Array(bytes) }), /does not throw DamagedStreamError/],
    [codec({ decode: (_, bytes) => new Uint8Array(bytes).fill(1) }), /does not give the line back/],
  ])('finds planted fault %#', (faulty, message) => {
    expect(checkConformance(faulty, faulty.plan ? {} : quick).join('\n')).toMatch(message);
  });
});

it('does not pass a strategy that a machine with DRAM never consults', () => {
  const scenario = { machine: { preset: 'zram', dram: '4MiB' } };
  const stall = { slot: 'stall', name: 'mine', help: '', create: () => () => ({}) };
  expect(checkConformance(stall, { scenario })).toEqual([expect.stringMatching(/never consulted/)]);
});
