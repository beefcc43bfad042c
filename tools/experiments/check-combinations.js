// Runs every combination of strategies on a small machine, audited, and checks the invariants.
// A sample of them also runs on every workload, on two machines, at both fidelities.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { coveringSample } from './covering-sample.js';
import { brokenInvariants, movedPages } from './invariants.js';
import { mxtlab } from './mxtlab.js';
import { readRegistry } from './registry.js';

const physical = '8MiB';
const { slots, placement, daemon, workloads } = await readRegistry();
const cwd = mkdtempSync(join(tmpdir(), 'mxtlab-combinations-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));

function complain(run, fault) {
  console.error(`${run.policy} on ${run.workload}, machine ${run.machine}: ${fault}`);
  process.exitCode = 1;
}

async function audited(scenario, expectedRuns) {
  writeFileSync(join(cwd, 'scenario.json'), JSON.stringify(scenario));
  const { status, stdout } = await mxtlab(['compare', 'scenario.json', '--audit', '--json'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (stdout === '') process.exit(status || 1);
  const { runs } = JSON.parse(stdout);
  if (runs.length !== expectedRuns) throw new Error(`${runs.length} runs, not ${expectedRuns}`);
  return runs;
}

function judge(title, runs) {
  const outcomes = {};
  for (const run of runs) {
    outcomes[run.outcome] = (outcomes[run.outcome] ?? 0) + 1;
    for (const fault of brokenInvariants(run)) complain(run, fault);
  }
  const tally = Object.entries(outcomes).map(([outcome, count]) => `${count} ${outcome}`);
  console.log(`${title}: ${runs.length} runs; ${tally.join(', ')}`);
  return runs;
}

const check = async (title, scenario, expectedRuns) =>
  judge(title, await audited(scenario, expectedRuns));

const choices = Object.values(slots).map((names) => names.length);
await check(
  'Every combination',
  { machine: { physical }, workloads: ['fill-incompressible'], policies: ['paper'], ...slots },
  choices.reduce((product, count) => product * count),
);

// The fewest policies in which every strategy appears.
const policies = Array.from({ length: Math.max(...choices) }, (_, turn) => ({
  label: `sample-${turn + 1}`,
  ...Object.fromEntries(
    Object.entries(slots).map(([slot, names]) => [slot, names[turn % names.length]]),
  ),
}));
// A short wake-up and a small L3 put the second machine's reserve bound below exhaustion.
const machines = [
  { physical, pageClear: 'through-cache', cpus: 2 },
  { physical, l3: '64KiB', kernel: { spinnerWake: '0s' } },
];
const sample = { sizes: [], bytes: [] };
for (const { fidelity, ...part } of coveringSample({ machines, workloads, policies })) {
  const count = part.workloads.length * part.policies.length;
  sample[fidelity].push(...(await audited({ ...part, fidelity }, count)));
}
const sizes = judge('The sample at sizes', sample.sizes);
const bytes = judge('Part of it at bytes', sample.bytes);

const isBounded = ({ reserve }) => reserve !== undefined && reserve.needed < reserve.margin;
console.log(`The reserve bound is below exhaustion in ${sizes.filter(isBounded).length} of them.`);
if (!sizes.some(isBounded)) throw new Error('No run of the sample could break the reserve bound.');

// With no controller only the victims differ, so each reclaim strategy meets each kernel and swap.
const modern = {
  machine: { kernel: { model: ['linux-2.2', 'linux-6.12'] } },
  machines: [
    { physical },
    ...['server', 'zswap', 'zram'].map((preset) => ({ preset, dram: physical })),
  ],
  workloads: [{ name: 'stream', size: 1.1 }],
  reclaim: slots.reclaim,
};
const modernRuns = 2 * modern.machines.length * slots.reclaim.length;
sizes.push(...(await check('Each kernel and swap at sizes', modern, modernRuns)));
bytes.push(...(await check('The same at bytes', { ...modern, fidelity: 'bytes' }, modernRuns)));

// Each placement meets each of the sample's sets of guards, under both kernels.
const tiered = {
  machine: { preset: 'tiered', installed: physical, kernel: modern.machine.kernel },
  workloads: ['cold-overwrite', { name: 'uniform', size: 1.6, passes: 2 }],
  policies,
  placement,
};
const tieredRuns = 2 * tiered.workloads.length * policies.length * placement.length;
sizes.push(...(await check('Two nodes at sizes', tiered, tieredRuns)));
bytes.push(...(await check('The same at bytes', { ...tiered, fidelity: 'bytes' }, tieredRuns)));

// Each daemon meets each kind of machine, at a period and a floor that suit one so small.
const daemons = {
  machines: [
    { physical },
    ...['server', 'zswap', 'zram'].map((preset) => ({ preset, dram: physical })),
    { preset: 'tiered', installed: physical },
  ],
  workloads: [{ name: 'service', size: 0.9, duration: '4s', rate: 2 }],
  daemon,
  set: { 'daemon.period': '100ms', 'daemon.floor': 0, 'daemon.sample': 3 },
  samplePeriod: '100ms',
};
const daemonRuns = daemons.machines.length * daemon.length;
const withDaemons = await check('Each daemon at sizes', daemons, daemonRuns);
sizes.push(...withDaemons);
bytes.push(...(await check('The same at bytes', { ...daemons, fidelity: 'bytes' }, daemonRuns)));
for (const name of daemon.slice(1)) {
  const acted = ({ strategies, summary }) => strategies.daemon === name && movedPages(summary) > 0;
  if (!withDaemons.some(acted)) throw new Error(`The daemon ${name} moved no page on any machine.`);
}

const measured = ({ scenario, ...rest }) => rest;
const choicesOf = ({ scenario }) => JSON.stringify({ ...scenario, fidelity: undefined });
const atSizes = new Map(sizes.map((run) => [choicesOf(run), measured(run)]));
for (const run of bytes) {
  const same = isDeepStrictEqual(measured(run), atSizes.get(choicesOf(run)));
  if (!same) complain(run, 'the two fidelities differ');
}
