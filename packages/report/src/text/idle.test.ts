import { expect, it } from 'vitest';
import { exampleRun } from '../example-run.fixture.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { renderText } from '../summary/summary.js';
import { verdict } from './verdict.js';

const RECLAIM = { reclaim: 'linux-6.12' };

function run(policy, seconds, strategies, changes) {
  const made = exampleRun(policy, seconds, changes);
  return { ...made, strategies: { ...made.strategies, ...strategies } };
}

const onZswap = (policy, seconds, strategies = {}) =>
  run(
    policy,
    seconds,
    { ...RECLAIM, ...strategies },
    {
      ...{ machine: 'zswap', idleSlots: ['watermark', 'zeroing', 'stall', 'wake'] },
      scenario: { machine: { kernel: { model: 'linux-6.12' } } },
      summary: { policyActed: 'reclaim' in strategies },
    },
  );
const flat = (runs) => renderText(runs).replaceAll(/\s+/g, ' ');

it('leaves out of the verdict a machine on which a policy is idle', () => {
  const brake = { stall: 'brake' };
  const runs = [
    run('paper', 8),
    run('brake', 2, brake),
    onZswap('paper', 1),
    onZswap('brake', 1, brake),
  ];
  // With zswap's ratio of 1, the geometric mean would be 2.
  expect(verdict(compareRuns(runs))).toMatch(
    /^Policy brake is 4.00 times as fast as paper on fill/,
  );
  expect(flat(runs)).toMatch(
    /leave out the machine zswap.*stock Linux completed.* stock Linux \(brake\) completed/,
  );
});

it('counts that machine for a policy that chooses its victims there', () => {
  const own = { reclaim: 'own' };
  const runs = [run('paper', 8), run('own', 2, own), onZswap('paper', 9), onZswap('own', 1, own)];
  expect(verdict(compareRuns(runs))).toMatch(/6.00 times as fast as paper over 2 pairs/);
});

it('leaves out a machine with one node for a policy that differs only in its placement', () => {
  const onTier = (policy, seconds, placement) =>
    run(policy, seconds, { placement }, { machine: 'tiered' });
  const runs = [
    run('paper', 1),
    run('fence', 1),
    onTier('paper', 9, 'demote'),
    onTier('fence', 1, 'fence'),
  ];
  expect(verdict(compareRuns(runs))).toMatch(/9.00 times as fast as paper on fill/);
});

it('calls the baseline stock Linux where that is all it is', () => {
  const runs = [onZswap('paper', 9), onZswap('own', 3, { reclaim: 'own' })];
  expect(flat(runs)).toContain('3.00 times as fast as stock Linux');
  expect(renderText(runs)).not.toContain('paper');
});

it('explains a reserve that is more than all of memory', () => {
  const reserve = {
    stopUtilization: 0.92,
    margin: 0.064,
    needed: 6.759,
    l3: 0.059,
    reaction: 6.6,
    transfers: 0.1,
  };
  expect(flat([run('paper', 1, {}, { reserve })])).toMatch(
    /6.759 arrives: 6.600 that is written before the stop takes effect.*more than all of memory/,
  );
});
