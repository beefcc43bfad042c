import { builtIns, decodeScenario, planRuns } from '@mxtlab/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { disks, firstConditions, stallDelays, workloads } from './choices.js';
import { scenarioOf } from './scenario.js';
import { papersTuning, thresholds, withThreshold } from './tuning.js';

it('keeps the thresholds in order, and the moved one where it was put', () => {
  const move = fc.tuple(fc.constantFrom(...thresholds), fc.integer({ min: 700, max: 965 }));
  fc.assert(
    fc.property(fc.array(move), (moves) => {
      let tuning = papersTuning;
      for (const [name, thousandths] of moves) {
        tuning = withThreshold(tuning, name, thousandths / 1000);
        expect(tuning[name]).toBe(thousandths / 1000);
        expect(tuning.start <= tuning.target && tuning.target <= tuning.stallAbove).toBe(true);
      }
    }),
  );
});

it('pushes only the thresholds that are in the way', () => {
  expect(withThreshold(papersTuning, 'stallAbove', 0.88)).toMatchObject({
    start: 0.85,
    target: 0.88,
  });
});

const machineOf = (scenario) =>
  planRuns(decodeScenario(scenario).right, builtIns).right[0].setup.machine;

it("starts on the paper's machine, scaled as the simulator scales it", () => {
  expect(machineOf(scenarioOf(firstConditions, ['paper']))).toEqual(
    machineOf({ machine: { physical: '64MiB' } }),
  );
});

it('offers only what a scenario may hold', () => {
  for (const [key, choices] of Object.entries({
    workload: workloads,
    disk: disks,
    stallDelay: stallDelays,
  })) {
    for (const value of Object.keys(choices)) {
      expect(machineOf(scenarioOf({ ...firstConditions, [key]: value }, ['paper']))).toBeDefined();
    }
  }
});
