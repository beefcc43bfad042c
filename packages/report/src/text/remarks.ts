import type { RunResult } from '@mxtlab/simulator';
import type { Comparison } from '../statistics/compare-runs.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { hasDaemon } from '../statistics/heard.js';
import { idleMachines } from '../statistics/idle-machines.js';
import { hasController } from '../statistics/machine-kind.js';
import { isConfounded, savingsOf } from '../statistics/savings.js';
import { settingOf } from '../statistics/standing.js';
import { BASELINE, completed, hasActed } from '../statistics/trial.js';
import { machineNamer } from './machine-names.js';
import { counted, listed, policyName, settingNamer } from './phrases.js';
import { explainReserve, isBeyondMemory } from './reserve.js';
import { sizeNotes } from './size-mismatch.js';

/** How a note begins that casts doubt on a run's input. */
const WARNING = 'Warning: ';

export const labelled = (kind: string, remark: string): string =>
  remark.startsWith(WARNING) ? remark : `${kind}: ${remark}`;

/** How a run asks for a larger workload. A daemon's baseline is meant to fit, so there it is left out. */
const FITS = 'Nothing was evicted';

/** One line for each way in which a plug-in or the simulator failed. */
export function failures({ runs }: Comparison): string[] {
  const name = settingNamer(runs);
  const failed = runs.filter((run) => run.failure);
  return groupBy(failed, (run) => [
    run.policy,
    run.failure!.source,
    run.failure!.message,
    run.failure!.stack,
  ]).map(([first, ...others]) => {
    const { source, seconds, message, stack } = first.failure!;
    const place = stack === undefined ? '' : ` (${stack.split('\n')[0]})`;
    const more = others.length > 0 ? `, and ${counted(others.length, 'more run')}` : '';
    const where = `${policyName(first)} on ${name(first)}, seed ${first.seed}${more}`;
    return `${where}: ${source} failed at ${seconds.toFixed(3)} s: ${message}${place}`;
  });
}

/** What a reader must know before quoting the figures. */
function caveats(comparison: Comparison): string[] {
  const { runs, trials, standings } = comparison;
  const name = settingNamer(runs);
  const settings = groupBy(runs, settingOf);
  const idle = settings.filter(
    (alike) => alike.every(hasController) && alike.every((run) => completed(run) && !hasActed(run)),
  );
  const untimed = trials.filter((trial) => trial.policy === BASELINE && trial.died > 0);
  const seeds = distinct(runs.map((run) => run.seed)).length;
  const missing = settings.length * standings.length * seeds - runs.length;
  const deaf = idleMachines(trials);
  const savings = savingsOf(trials);
  const confounded = distinct(savings.filter(isConfounded).map(({ trial }) => policyName(trial)));
  return [
    ...sizeNotes(comparison),
    deaf.length > 0 &&
      `Overall speeds leave out ${deaf.length > 1 ? 'the machines' : 'the machine'} ${listed(deaf, 8)}, where some policies differ only in strategies that are never used.`,
    idle.length > 0 &&
      `No policy ever acted on ${listed(
        idle.map(([first]) => name(first)),
        8,
      )}, because memory was never short enough.`,
    untimed.length > 0 &&
      standings.length > 1 &&
      `The speeds against ${BASELINE} leave out ${listed(untimed.map(name), 8)}, where ${BASELINE} did not complete every run.`,
    savings.some(({ baseline }) => !baseline) &&
      'Memory saved needs a policy without a daemon to compare with, such as none.',
    confounded.length > 0 &&
      `The saving and slowdown of ${listed(confounded)} are against a policy that differs in more than the daemon. To see what the daemon does, also run the same policy without it.`,
    missing > 0 &&
      `Not every policy was run on every workload, machine and seed: the comparison lacks ${counted(missing, 'run')}.`,
    runs.some((run) => run.idealised) &&
      'An idealised policy uses information that real hardware does not give.',
  ].filter((caveat) => caveat !== false);
}

/** A reserve above 1 reads as a mistake unless it is explained. */
function largestReserve({ runs }: Comparison): string[] {
  const [worst] = runs.filter(isBeyondMemory).sort((a, b) => b.reserve!.needed - a.reserve!.needed);
  return worst
    ? [
        `For the runs under ${policyName(worst)} on the machine ${worst.machine}: ${explainReserve(worst)}`,
      ]
    : [];
}

/** Which of the comparison's runs these are, by no more than tells them from the rest. */
function scopeAmong({ runs, standings }: Comparison, some: readonly RunResult[]): string {
  const machines = distinct(some.map(({ machine }) => machine));
  const settingsIn = (all: readonly RunResult[]): number => distinct(all.map(settingOf)).length;
  const onThose = runs.filter(({ machine }) => machines.includes(machine));
  const policies = distinct(some.map(policyName));
  const parts = [
    policies.length < standings.length && `under ${listed(policies)}`,
    settingsIn(some) < settingsIn(onThose)
      ? `of ${listed(distinct(some.map(settingNamer(runs))))}`
      : onThose.length < runs.length && `on ${listed(machines.map(machineNamer(runs)))}`,
  ].filter(Boolean);
  return parts.length > 0 ? `For the runs ${parts.toReversed().join(' ')}: ` : '';
}

/** What the runs themselves noted, each once. */
function noted(comparison: Comparison, areWarnings: boolean): string[] {
  const { runs } = comparison;
  const withDaemons = new Set(runs.filter(hasDaemon).map(settingOf));
  const all = runs
    .flatMap((run) => run.notes.map((note) => ({ run, note })))
    .filter(({ note }) => note.startsWith(WARNING) === areWarnings)
    .filter(({ run, note }) => !(note.startsWith(FITS) && withDaemons.has(settingOf(run))));
  const label = areWarnings ? WARNING : '';
  return groupBy(all, ({ note }) => note).map((alike) => {
    const own = alike.map(({ run }) => run);
    return label + scopeAmong(comparison, own) + alike[0].note.slice(label.length);
  });
}

/** What could change the verdict: the caveats, and the runs' warnings. */
export const cautions = (comparison: Comparison): string[] => [
  ...caveats(comparison),
  ...noted(comparison, true),
];

/** The remarks that could not. */
export const asides = (comparison: Comparison): string[] => [
  ...largestReserve(comparison),
  ...noted(comparison, false),
];
