import { describe, expect, it } from 'vitest';
import { ownCodec } from '../conformance/own-codec.fixture.js';
import { orThrow, plan } from '../scenario/plan.fixture.js';
import { builtIns, extendRegistry } from './registry.js';

const strategy = (changes = {}) => ({
  slot: 'stall',
  name: 'mine',
  create: () => () => ({}),
  ...changes,
});
const withPlugins = (plugins) =>
  Object.entries(plugins).reduce(
    (registry, [plugin, exports]) => orThrow(extendRegistry(registry, exports, plugin)),
    builtIns,
  );

describe('a plug-in', () => {
  it('that exports a lone strategy serves as a policy', () => {
    const [run] = plan({ policy: 'a.ts' }, withPlugins({ 'a.ts': { default: strategy() } }));
    expect(run.policy).toBe('mine');
    expect(run.strategies).toMatchObject({ watermark: 'paper', stall: 'mine' });
  });

  it('can be compared with an edited copy of itself that kept its names', () => {
    const [a, b] = [strategy(), strategy()];
    const registry = withPlugins({
      'a.ts': { a, default: { name: 'p', stall: 'mine' } },
      'b.ts': { default: { name: 'p', stall: b } },
    });
    const runs = plan({ policies: ['a.ts', 'b.ts'] }, registry);
    expect(runs.map((run) => run.policy)).toEqual(['p', 'p #2']);
    const again = runs.map((run) => plan(run.scenario, registry)[0].setup.policy.stall.strategy);
    expect(again[0]).toBe(a);
    expect(again[1]).toBe(b);
    expect(() => plan({ stall: 'mine' }, registry)).toThrow(/both a.ts and b.ts have "mine"/);
  });

  it('keeps the name zstd for its own codec', () => {
    const zstd = { ...ownCodec, name: 'zstd' };
    const registry = withPlugins({ 'a.ts': { zstd } });
    for (const machine of [{ codec: 'zstd' }, { preset: 'zram', swap: { codec: 'zstd' } }]) {
      expect(plan({ machine }, registry)[0].setup.codec).toBe(zstd);
    }
  });

  it("may give a policy's values in base units", () => {
    const registry = withPlugins({
      'a.ts': { p: { name: 'p', wake: { name: 'poll', period: 0.05 } } },
    });
    expect(plan({ policy: 'p' }, registry)[0].scenario.policies[0].wake.period).toBe('50ms');
  });

  it.each([
    [{ helper: () => 1 }, /exports no policy/],
    [{ default: () => 1 }, /^default: expected a policy.*found a function/],
    [{ default: { stall: strategy() } }, /^default.name: expected a name/],
    [{ default: { name: 'p', stal: strategy() } }, /^default.stal: .*did you mean "stall"/],
    [{ default: { name: 'p', watermark: strategy() } }, /^default.watermark: this is a stall/],
    [{ s: strategy({ slot: 'stal' }) }, /^s.slot: .*did you mean "stall"/],
    [{ s: strategy({ create: undefined }) }, /^s.create: expected a function/],
    [{ s: strategy({ name: 'spin' }) }, /^s.name: "spin" is a built-in stall strategy/],
    [{ s: strategy({ ascending: ['a'] }) }, /^s.ascending: unknown parameter "a"/],
    [{ s: strategy({ parameters: { a: 0.9 } }) }, /^s.parameters.a: expected a mapping/],
    [{ s: strategy({ parameters: { a: { default: NaN } } }) }, /^s.parameters.a.default: /],
    [{ s: strategy({ parameters: { a: { default: 90, unit: 'fraction' } } }) }, /out of range/],
    [{ s: strategy({ parameters: { name: { default: 1 } } }) }, /choose another/],
    [{ a: strategy(), b: strategy() }, /^b: another stall strategy is also named "mine"/],
    [{ c: { name: 'c', compressedBits: () => 1 } }, /^c.encode: expected a function/],
  ])('with faulty exports (case %#) is refused', (exports, message) => {
    expect(() => withPlugins({ 'a.ts': exports })).toThrow(message);
  });
});
