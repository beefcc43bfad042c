import type { Codec } from '@mxtlab/compressor';
import * as E from 'fp-ts/lib/Either.js';
import { describeProblem } from '../decoding/problem.js';
import { entriesOf, type Extension } from '../registry/registry.js';
import type { RunResult } from '../result.js';
import type { Scenario } from '../scenario/scenario.js';
import { simulateAll } from '../simulate.js';
import { codecFaults } from './codec-faults.js';
import { daemonScenario } from './daemon-scenario.js';

export interface ConformanceOptions {
  /** Laid over the scenario of the check, for a plug-in that needs a larger machine, say. */
  readonly scenario?: Scenario;
  /** Other plug-ins that it names. */
  readonly plugins?: readonly Extension[];
}

/** Between them these overwrite, allocate, read files and share the machine. */
const PRESSING_WORKLOADS = ['fill-incompressible', 'stream', 'neighbour'];

const measurementsOf = ({ scenario, ...measured }: RunResult): string => JSON.stringify(measured);

/** A strategy that is never consulted has shown nothing. */
function isUnheard(kind: string, { idleSlots, summary }: RunResult): boolean {
  if (kind === 'daemon') return summary.daemon?.ticks === 0;
  if (kind === 'placement') return !summary.pagesDemoted && !summary.refusedDemotions;
  return (
    idleSlots !== undefined &&
    (idleSlots.includes(kind) || (kind === 'reclaim' && !summary.policyActed))
  );
}

const FIXES: Readonly<Record<string, string>> = {
  daemon: 'a workload that lasts longer than its period',
  reclaim: 'a workload larger than its DRAM',
  placement: 'tiered, with a workload larger than its DRAM',
};

/** A daemon is tried on several machines, so its faults name theirs. */
const whereOf = ({ workload, machine, strategies }: RunResult): string =>
  strategies.daemon ? `on ${workload}, machine ${machine}` : `on ${workload}`;

/** The user's machines and workloads replace the check's own, under either spelling of the key. */
function laidOver({ machines, workloads, ...own }: Scenario, given: Scenario = {}): Scenario {
  const hasMachine = given.machine !== undefined;
  const hasWorkload = given.workload !== undefined;
  return { ...own, ...(!hasMachine && { machines }), ...(!hasWorkload && { workloads }), ...given };
}

function runFaults(scenario: Scenario, plugins: readonly Extension[], kind: string): string[] {
  const runAll = (changes: Scenario, audit = false) =>
    simulateAll({ ...scenario, ...changes }, { plugins, audit });
  const first = runAll({}, true);
  if (E.isLeft(first)) return [first.left.message];
  const failures = first.right.flatMap((run) => {
    const { failure } = run;
    if (!failure) return [];
    const { source, seconds, message, stack } = failure;
    const place = stack === undefined ? '' : ` (${stack.split('\n')[0]})`;
    return `${whereOf(run)}: ${source} failed at ${seconds.toFixed(3)} s: ${message}${place}`;
  });
  if (failures.length > 0) return failures;
  if (first.right.every((run) => isUnheard(kind, run))) {
    const fix = FIXES[kind] ?? 'one with a controller';
    return [`it was never consulted on machine ${first.right[0]!.machine}; use ${fix}`];
  }
  const differing = (changes: Scenario, cause: string): string[] =>
    E.getOrElse((): RunResult[] => [])(runAll(changes))
      .filter((run, at) => measurementsOf(run) !== measurementsOf(first.right[at]!))
      .map((run) => `${whereOf(run)}: ${cause}`);
  const unrepeatable = differing(
    {},
    'the same seed gave another result; keep no state between runs, and use the seeded random()',
  );
  if (unrepeatable.length > 0 || kind !== 'workload') return unrepeatable;
  return differing({ fidelity: 'bytes' }, 'the result at "bytes" differs from that at "sizes"');
}

/** A first run, which ends at once, finds the period that the others must outlast. */
function daemonFaults(subject: Scenario, plugins: readonly Extension[], given?: Scenario) {
  const lasting = (seconds: number) => laidOver({ ...daemonScenario(seconds), ...subject }, given);
  const started = simulateAll({ ...lasting(1), timeLimit: '1us' }, { plugins });
  const periodSeconds = E.isRight(started) ? started.right[0]!.daemonPeriodSeconds : undefined;
  return runFaults(lasting(periodSeconds ?? 1), plugins, 'daemon');
}

/**
 * Lists the ways in which a strategy, policy, workload or codec breaks its contract: none if it
 * conforms. It does not judge a policy: one under which the machine is exhausted still conforms.
 */
export function checkConformance(extension: Extension, options: ConformanceOptions = {}): string[] {
  const declared = entriesOf(extension, { source: 'plug-in', path: [] });
  if (E.isLeft(declared)) return [describeProblem(declared.left)];
  const { kind, name, item } = declared.right[0]!;
  if (kind === 'codec') return codecFaults(extension as Codec);
  const plugins = [extension, ...(options.plugins ?? [])];
  const ofDaemon = () => daemonFaults({ [kind]: name }, plugins, options.scenario);
  if (kind === 'daemon') return ofDaemon();
  const subject =
    kind === 'workload' ? { workloads: [name] } : { workloads: PRESSING_WORKLOADS, [kind]: name };
  const places = kind === 'placement' || (kind === 'policy' && 'placement' in item);
  const machine = places
    ? { preset: 'tiered', dram: '8MiB', physical: '8MiB' }
    : { physical: '8MiB' };
  const faults = runFaults(laidOver({ machine, ...subject }, options.scenario), plugins, kind);
  return faults.length === 0 && kind === 'policy' && 'daemon' in item ? ofDaemon() : faults;
}
