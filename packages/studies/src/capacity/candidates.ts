import { type Machine, machinePresets, type PlannedRun, type Scenario } from '@mxtlab/simulator';
import { type Bench, refuse } from '../bench.js';
import { distinct } from '../distinct.js';
import { capacityDefaults, capacityPolicies, isForOtherMachines } from './defaults.js';

type Keys = Readonly<Record<string, unknown>>;

/** A machine under a policy, at no size yet. */
export interface Candidate {
  /** This and the next are only what reports call them. */
  readonly machine: string;
  readonly policy: string;
  /** The policy as a scenario writes it: every slot's strategy and values, a daemon's too. */
  readonly policies: Scenario['policies'];
  /** At the size that the scenario gave, under its first seed. */
  readonly run: PlannedRun;
  readonly seeds: readonly number[];
  readonly preset: string;
  /** What the user set, by dotted key. The rest is the preset's at each size. */
  readonly held: Keys;
  /** The part of installed memory that is DRAM. */
  readonly dramShare: number;
  /** What a workload's shares are of, or 0 if the user gave no size. */
  readonly workloadBytes: number;
  /** Of a variant: its pool, where `run` has that of the machine that it varies. */
  readonly varied?: { readonly codec: string; readonly limit?: number };
}

/** A run's machine by dotted key, such as `swap.seek`. */
export const keysOf = ({ scenario }: PlannedRun): Keys =>
  Object.fromEntries(
    Object.entries(scenario.machine as Keys).flatMap(([key, value]) =>
      typeof value === 'object' && key !== 'codec'
        ? Object.entries(value as Keys).map(([inner, each]) => [`${key}.${inner}`, each])
        : [[key, value]],
    ),
  );

const timesOf = (keys: Keys): Keys => ({
  'swap.store': keys['swap.store'],
  'swap.load': keys['swap.load'],
});

const dramShareOf = ({ dramBytes = 0, physicalBytes }: Machine): number =>
  dramBytes / (dramBytes + physicalBytes);

/** The machine's label, less the words for keys that the study sets itself. */
function nameWithout(run: PlannedRun, keys: readonly string[]): string {
  const values = keysOf(run);
  const dropped = keys.map((key) => `${key}=${values[key]}`);
  return run.machine
    .split(' ')
    .filter((word) => !dropped.includes(word))
    .join(' ');
}

/** What runs share that differ only in their seed. */
const identityOf = ({ scenario }: PlannedRun): string =>
  JSON.stringify([scenario.machine, scenario.policies]);

function candidateOf(
  runs: readonly PlannedRun[],
  known: readonly string[],
  bench: Bench,
): Candidate {
  const run = runs[0]!;
  const { machine } = run.setup;
  const { label, preset, dram, physical, workloadMemory, ...keys } = keysOf(run);
  const plain = { preset, dram, physical };
  const presets = keysOf(bench.plan({ machine: plain, policy: 'none' })[0]!);
  // A codec brings times of its own, which are as uncertain as the preset's.
  const swap = { pool: keys['swap.pool'], codec: keys['swap.codec'] };
  const [pooled] = bench.planIfAccepted({ machine: { ...plain, swap }, policy: 'none' }) ?? [];
  const unset = { ...presets, ...(pooled && timesOf(keysOf(pooled))) };
  const held = Object.entries(keys).filter(
    ([key, value]) => value !== unset[key] || known.includes(key.toLowerCase()),
  );
  const own = machinePresets[preset as keyof typeof machinePresets].at();
  const { dramBytes = 0, physicalBytes, staticRatio } = machine;
  const sets = (key: string) => known.includes(key) || known.includes('installed');
  const setsDram = dramBytes !== (own.dramBytes ?? 0) || sets('dram');
  const setsDevice = physicalBytes !== own.physicalBytes || sets('physical');
  // One dram for every machine sizes the workload, and must not unbalance the one with two tiers.
  const keepsBalance = !setsDevice && dramBytes > 0 && dramShareOf(own) > 0;
  const dramShare = dramShareOf(keepsBalance ? own : machine);
  const isOwnBalance = Math.abs(dramShare - dramShareOf(own)) < 1e-3;
  const sizes = ['workloadMemory', ...(isOwnBalance ? ['dram', 'physical'] : [])];
  const setBytes =
    (setsDram || setsDevice ? dramBytes : 0) + (setsDevice ? physicalBytes * staticRatio : 0);
  return {
    machine: nameWithout(run, sizes),
    policy: run.policy,
    policies: (run.scenario as Scenario).policies,
    run,
    seeds: runs.map(({ seed }) => seed),
    preset: preset as string,
    held: Object.fromEntries(held),
    dramShare,
    workloadBytes: machine.workloadBytes || setBytes,
  };
}

function runsOf(scenario: Scenario, hasDefaultPolicies: boolean, bench: Bench) {
  const filled = { ...scenario, ...capacityDefaults(scenario) };
  const runs = bench.plan(filled);
  const isByDefault = hasDefaultPolicies || filled.policies === capacityPolicies;
  return isByDefault ? runs.filter((run) => !isForOtherMachines(run)) : runs;
}

/** Each machine of the scenarios under each policy that is meant for it. */
export function candidatesOf(
  scenarios: readonly Scenario[],
  {
    held: known,
    hasDefaultPolicies,
  }: { readonly held: readonly string[]; readonly hasDefaultPolicies: boolean },
  bench: Bench,
): Candidate[] {
  const runs = scenarios.flatMap((scenario) => runsOf(scenario, hasDefaultPolicies, bench));
  const workloads = distinct(runs.map(({ workload }) => workload));
  if (workloads.length !== 1) {
    refuse('workload', `capacity sizes one at a time, not ${workloads.join(', ')}`);
  }
  const keys = known.map((key) => key.toLowerCase().replace(/^machines?\./, ''));
  const candidates = distinct(runs.map(identityOf)).map((identity) =>
    candidateOf(
      runs.filter((run) => identityOf(run) === identity),
      keys,
      bench,
    ),
  );
  if (
    distinct(candidates.map(({ machine, policy }) => [machine, policy])).length < candidates.length
  ) {
    refuse('machine', 'capacity tries the sizes itself; give its memory one size at most');
  }
  return candidates;
}
