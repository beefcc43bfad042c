import { defineStrategy, placements, strategies } from '@mxtlab/policies';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { simulateOrThrow } from '../or-throw.js';
import { startStrategy } from './start-strategy.js';
import { testMachine } from './test-machine.js';
import { testScanner } from './test-scanner.js';
import { testTier } from './test-tier.js';
import { testView } from './test-view.js';

const builtIn = (slot, name) => strategies.find((it) => it.slot === slot && it.name === name);

it('gives the facts and the fields that a run on the same machine does', () => {
  let seen;
  const create = () => (view) => ((seen = view), {});
  simulateOrThrow({
    machine: { physical: '8MiB' },
    stall: { slot: 'stall', name: 'spy', create },
    timeLimit: '1ms',
  });
  const view = testView({ machine: { physicalBytes: 2 ** 23 } });
  const fieldsOf = (live) => Object.getOwnPropertyNames(Object.getPrototypeOf(live)).slice(1);
  expect(view.machine).toEqual(seen.machine);
  expect(fieldsOf(seen).filter((key) => !(key in view))).toEqual([]);
  expect(testMachine()).toMatchObject({ physicalBytes: 2 ** 29, staticRatio: 2 });
});

it('has used and free pages that add up, whichever is given', () => {
  const pages = fc.nat(1000);
  const changes = fc.oneof(
    fc.record({ usedPages: pages }),
    fc.record({ freePages: pages }),
    fc.record({ utilization: pages.map((it) => it / 1000) }),
  );
  fc.assert(
    fc.property(changes, (given) => {
      const view = testView({ ...given, machine: { totalPages: 1000 } });
      expect(view).toMatchObject(given);
      expect(view.usedPages + view.freePages).toBe(1000);
    }),
  );
});

it("works the paper's equation", () => {
  const machine = { totalPages: 1000, bootHighPages: 0 };
  const decide = startStrategy(builtIn('watermark', 'paper'), { start: 0.5, target: 0.5 });
  expect(decide(testView({ machine, utilization: 1, usedPages: 800 })).heldPages).toBe(600);
});

it('spares a young page once, as Linux 2.2 does', () => {
  const scanner = testScanner([{ owner: 'file', referenced: true }, { owner: 'file' }]);
  const choose = () =>
    startStrategy(builtIn('reclaim', 'linux-2.2'))(testView({ fileCachePages: 1e5 }), scanner);
  expect([choose(), choose()]).toEqual([1, 0]);
});

it('starts a placement strategy', () => {
  const fence = startStrategy(placements.find(({ name }) => name === 'fence'));
  expect(fence.demote(testView(), testTier())).toBe('read-only');
});

it('shows the probes, and refuses a parameter that is misspelt or out of range', () => {
  const strategy = defineStrategy({
    ...{ slot: 'wake', name: 'mine', help: '', parameters: { gain: { default: 2, help: '' } } },
    create: ({ gain }, { probe }) => (probe('gain')(gain), { pollSeconds: 1 }),
  });
  const probes = {};
  startStrategy(strategy, {}, { probes });
  expect(probes).toEqual({ gain: 2 });
  expect(() => startStrategy(strategy, { gian: 1 })).toThrow(/did you mean "gain"/);
  expect(() => startStrategy(builtIn('stall', 'spin'), { start: 92 })).toThrow(
    /^start: 92.*0 to 1/,
  );
});
