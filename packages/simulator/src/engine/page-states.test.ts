import { strategies } from '@mxtlab/policies';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { machinePresets } from '../presets/presets.js';
import { runPrograms, touch } from './steps.fixture.js';

const write = (page, pages, content, region) => ({ kind: 'write', page, pages, content, region });
const read = (page, pages, more) => ({ kind: 'read', page, pages, ...more });
const freeLazily = (page, pages) => ({ kind: 'free', page, pages, lazily: true });
const mark = { kind: 'mark', label: 'here' };
const regionsOf = (content) => ({
  own: undefined,
  shared: { kind: 'shared', name: 'segment' },
  file: { kind: 'file', name: 'read', pages: 300, content },
  mapped: { kind: 'file', name: 'mapped', pages: 300, content, mapped: true },
});
const alone = (preset, steps, changes, policy) =>
  runPrograms(preset, (content) => [{ name: 'a', steps: steps(content) }], changes, policy);
const noSwap = { machine: { swap: { ...machinePresets.server.at().swap, sizeBytes: 0 } } };
const newer = { slots: { reclaim: 'linux-6.12' } };

// These machines have about 500 frames.
describe('locked pages', () => {
  it.each(['own', 'shared', 'mapped'])('stay in memory under pressure: %s', (kind) => {
    const faultsWith = (...locks) => {
      const steps = (content) => {
        const region = regionsOf(content)[kind];
        const reads = locks.map((lock) => read(0, 100, { region, lock }));
        return [...reads, write(100, 900, content), mark, read(0, 100, { region })];
      };
      const { summary, marks } = alone('server', steps, { slots: { reclaim: 'linux-2.2' } });
      return summary.majorFaults - marks[0].majorFaults;
    };
    expect(faultsWith(true, undefined)).toBe(0);
    expect(faultsWith(true, false)).toBeGreaterThan(0);
  });

  it('are released by a free, and by the exit of the last process that locked them', () => {
    const lock = read(0, 300, { lock: true });
    const shared = { ...lock, region: regionsOf().shared };
    const child = { kind: 'run', program: { name: 'child', steps: [shared] } };
    const outcome = (...steps) => alone('server', () => steps, newer).outcome;
    const more = { ...lock, page: 300 };
    expect(outcome(lock, { kind: 'free', page: 0, pages: 300 }, more)).toBe('completed');
    expect(outcome(child, more)).toBe('completed');
    expect(outcome(shared, child, more)).toBe('out-of-memory');
  });

  it.each([
    ['zram', 'none'],
    ['tiered', 'budget'],
    ['paper', 'guarded'],
  ])('that do not fit end a run on %s under %s as out of memory', (preset, policy) => {
    const steps = [read(0, 1200, { lock: true })];
    const programs = (_, pool) => [{ name: 'a', steps, preloaded: pool.mix(1) }];
    const { outcome, summary } = runPrograms(preset, programs, {}, policy);
    expect(outcome).toBe('out-of-memory');
    expect(summary.seconds).toBeLessThan(6);
  });
});

describe('lazily freed pages', () => {
  const steps = (content) => [write(0, 300, content), freeLazily(0, 300), write(300, 300, content)];

  it('stay until reclaim drops them, with no store, no demotion and no need of swap', () => {
    const { summary } = alone('zram', steps, newer);
    expect([summary.poolStores, summary.majorFaults]).toEqual([0, 0]);
    expect(alone('server', steps, noSwap).outcome).toBe('completed');
    const small = (content) => [write(0, 150, content), freeLazily(0, 150), read(150, 120)];
    expect(alone('tiered', small, newer).summary.pagesDemoted).toBe(0);
    const idle = alone('server', (content) => [
      write(0, 300, content),
      mark,
      freeLazily(0, 300),
      mark,
    ]);
    expect(idle.marks[1].realBytes).toBe(idle.marks[0].realBytes);
  });

  it('are ordinary pages again after a store', () => {
    const stores = touch([...Array(300).keys()], { contents: new Int32Array(300) });
    const takenBack = (content) => steps(content).toSpliced(2, 0, stores);
    expect(alone('server', takenBack, noSwap).outcome).toBe('out-of-memory');
  });

  it('give up their place in swap at once', () => {
    const swapped = (content) => [write(0, 700, content), mark, freeLazily(0, 700), mark];
    const { marks } = alone('zram', swapped, newer);
    expect(marks.map(({ pooledBytes }) => pooledBytes > 0)).toEqual([true, false]);
  });
});

it('keeps its accounts and every byte through any mix of locks, lazy frees and mapped files', () => {
  const step = fc.record({
    verb: fc.constantFrom('write', 'write', 'read', 'lock', 'unlock', 'lazily', 'lazily', 'free'),
    kind: fc.constantFrom('own', 'own', 'shared', 'file', 'mapped'),
    page: fc.nat(200),
    pages: fc.integer({ min: 20, max: 120 }),
  });
  const stepOf = ({ verb, kind, page, pages }, content) => {
    const region = regionsOf(content)[kind];
    if (verb === 'write') return write(page, pages, content.subarray(page % 7), region);
    if (verb === 'lazily' || verb === 'free') {
      return { kind: 'free', page, pages, lazily: verb === 'lazily' };
    }
    return read(page, pages, { region, lock: { lock: true, unlock: false }[verb] });
  };
  const property = fc.property(
    fc.array(fc.array(step, { minLength: 4, maxLength: 10 }), { minLength: 2, maxLength: 2 }),
    fc.constantFrom('paper', 'server', 'zram', 'zswap', 'tiered'),
    fc.constantFrom(...strategies.filter(({ slot }) => slot === 'reclaim').map(({ name }) => name)),
    (plans, preset, reclaim) => {
      const programs = (content) =>
        plans.map((plan, index) => ({
          name: 'a',
          preloaded: index === 0 ? content : undefined,
          steps: [...plan.map((each) => stepOf(each, content)), read(0, 320)],
        }));
      const changes = { slots: { reclaim }, sampleSeconds: 0.01 };
      const at = (fidelity) => runPrograms(preset, programs, { ...changes, fidelity }, 'guarded');
      const bytes = at('bytes');
      expect(bytes.failure).toBeUndefined();
      expect(['completed', 'out-of-memory']).toContain(bytes.outcome);
      expect(at('sizes')).toEqual(bytes);
    },
  );
  fc.assert(property, { numRuns: 3 });
});
