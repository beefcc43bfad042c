import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coveringSample } from './covering-sample.js';

const named = (letter, length) => Array.from({ length }, (_, at) => `${letter}${at}`);

it('has every pair of choices meet, and a twin at sizes for each run at bytes', () => {
  const property = fc.property(fc.tuple(fc.nat(2), fc.nat(6), fc.nat(9)), (more) => {
    const [m, p, w] = [1 + more[0], 1 + more[0] + more[1], 1 + more[0] + more[1] + more[2]];
    const all = { machines: named('m', m), policies: named('p', p), workloads: named('w', w) };
    const runs = coveringSample(all).flatMap(({ machines, policies, workloads, fidelity }) =>
      policies.flatMap((policy) => workloads.map((it) => [machines[0], policy, it, fidelity])),
    );
    const pairs = runs.flatMap((run) => run.flatMap((a, at) => run.slice(0, at).map((b) => a + b)));
    expect(new Set(pairs).size).toBe(m * p + m * w + p * w + 2 * (m + p + w));
    const made = new Set(runs.map(String));
    expect([...made].every((run) => made.has(run.replace('bytes', 'sizes')))).toBe(true);
  });
  fc.assert(property, { numRuns: 20 });
});
