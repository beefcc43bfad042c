import { defineStrategy } from '@mxtlab/policies';
import { expect, it } from 'vitest';
import { simulateOrThrow } from '../or-throw.js';

/** Memory that holds bytes takes no bursts, so it is the reference for memory that holds sizes. */
function atBoth(scenario) {
  const [sizes, bytes] = ['sizes', 'bytes'].map((fidelity) => {
    const result = simulateOrThrow({ ...scenario, fidelity });
    return { ...result, scenario: undefined };
  });
  expect(sizes).toEqual(bytes);
  return sizes;
}

it.each(['paper', 'mxt-2001', 'guarded'])('stops at the same line under %s', (policy) => {
  const { summary } = atBoth({ machine: { physical: '8MiB' }, workload: 'fill', policy });
  expect(summary.pagesSwappedOut).toBeGreaterThan(0);
});

it.each(['tiered', 'zram'])('hands a daemon on %s the same samples', (preset) => {
  const seen = [];
  const daemon = defineStrategy({
    slot: 'daemon',
    name: 'listen',
    help: 'samples references',
    create() {
      const pages = [];
      seen.push(pages);
      return {
        periodSeconds: 0.001,
        tick(_, memory) {
          memory.sampleEvery(37);
          memory.takeSamples((page) => pages.push(page));
        },
      };
    },
  });
  const workload = { name: 'zipf', passes: 4 };
  atBoth({ machine: { preset, installed: '16MiB' }, workload, policy: { daemon } });
  expect(seen.at(-1).length).toBeGreaterThan(100);
  expect(seen.at(-2)).toEqual(seen.at(-1));
});
