import { expect, it } from 'vitest';
import { describeDaemonTuning } from './describe-daemon-tuning.js';

const scoreOf = (worstSlowdown, deaths = 0) => ({
  ...{ runs: 4, deaths },
  daemon: { saved: 0.2, slowdown: 1, worstSlowdown, movedPages: 9, ticks: 9 },
});

/** What comes before the first table, for a setting that met a bound of 1% where it was tuned. */
function opening(heldOut) {
  const given = { label: 'mine', score: scoreOf(1.005), heldOut, stress: [] };
  const ground = { workloads: ['service'], seeds: [1] };
  const findings = {
    ...{ given, winners: [], front: [given], settings: 5, knobs: [] },
    ...{ tunedOn: ground, checkedOn: ground },
  };
  const text = describeDaemonTuning(findings, { kind: 'memory', maxSlowdown: 0.01 });
  return text.split('\n\n')[0].replaceAll('\n', ' ');
}

it('says at once that the best setting failed its check', () => {
  expect(opening(scoreOf(1.009))).not.toContain('But');
  expect(opening(scoreOf(1.02))).toContain('a run was 2% longer, which is over the bound');
  expect(opening(scoreOf(1.009, 1))).toContain('1 of 4 runs did not complete');
});
