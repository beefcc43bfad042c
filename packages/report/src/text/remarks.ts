import type { Comparison } from '../statistics/compare-runs.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { hasDaemon } from '../statistics/heard.js';
import { idleMachines } from '../statistics/idle-machines.js';
import { hasController } from '../statistics/machine-kind.js';
import { isConfounded, savingsOf } from '../statistics/savings.js';
import { settingOf } from '../statistics/standing.js';
import { BASELINE, completed, hasActed } from '../statistics/trial.js';
import { counted, listed, policyName, settingNamer } from './phrases.js';
import { explainReserve, isBeyondMemory } from './reserve.js';
import { sizeNotes } from './size-mismatch.js';

/** How a note begins that casts doubt on a run's input. */
export const WARNING = 'Warning: ';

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
    const where = `${policyName(first)}, ${name(first)}, seed ${first.seed}${more}`;
    return `${where}: ${source} failed at ${seconds.toFixed(3)} s: ${message}${place}`;
  });
}

/** What a reader must know before quoting the figures. */
export function caveats(comparison: Comparison): string[] {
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
      `Overall speeds leave out ${deaf.length > 1 ? 'the machines' : 'the machine'} ${listed(deaf, 8)}, where the strategies in which some policies differ are idle.`,
    idle.length > 0 &&
      `No policy ever acted on ${listed(
        idle.map(([first]) => name(first)),
        8,
      )}: memory was never short enough.`,
    untimed.length > 0 &&
      standings.length > 1 &&
      `${BASELINE} did not complete every run of ${listed(untimed.map(name), 8)}, which speeds against it leave out.`,
    savings.some(({ baseline }) => !baseline) &&
      'Memory saved needs a policy without a daemon to compare with, such as none.',
    confounded.length > 0 &&
      `The saving and slowdown of ${listed(confounded)} are against a policy that differs in more than the daemon. To see what the daemon does, also run the same policy without it.`,
    missing > 0 && `The matrix is incomplete: it lacks ${counted(missing, 'run')}.`,
    runs.some((run) => run.idealised) && 'An idealised policy sees more than real hardware shows.',
  ].filter((caveat) => caveat !== false);
}

/** A reserve above 1 reads as a mistake unless it is explained. */
function largestReserve({ runs }: Comparison): string[] {
  const [worst] = runs.filter(isBeyondMemory).sort((a, b) => b.reserve!.needed - a.reserve!.needed);
  return worst ? [`Under ${policyName(worst)} on ${worst.machine}: ${explainReserve(worst)}`] : [];
}

/** The caveats, then what the runs themselves noted. */
export function notes(comparison: Comparison): string[] {
  const { runs, standings } = comparison;
  const name = settingNamer(runs);
  const withDaemons = new Set(runs.filter(hasDaemon).map(settingOf));
  const noted = runs
    .flatMap((run) => run.notes.map((note) => ({ run, note })))
    .filter(({ run, note }) => !(note.startsWith(FITS) && withDaemons.has(settingOf(run))));
  return [
    ...caveats(comparison),
    ...largestReserve(comparison),
    ...groupBy(noted, ({ note }) => note).map((alike) => {
      const policies = distinct(alike.map(({ run }) => policyName(run)));
      const under = policies.length < standings.length ? ` under ${listed(policies)}` : '';
      const where = `${listed(distinct(alike.map(({ run }) => name(run))))}${under}`;
      const { note } = alike[0];
      return note.startsWith(WARNING)
        ? `${WARNING}${where}: ${note.slice(WARNING.length)}`
        : `${where}: ${note}`;
    }),
  ];
}
