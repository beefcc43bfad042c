import type { RunResult } from '@mxtlab/simulator';
import type { Loss, Losses, RunCounts, SlowdownFindings, StressFindings } from '@mxtlab/studies';
import { endingOf } from '../run/endings.js';

/** A case to save as a scenario, and what is said of it. */
export interface SavedCase {
  readonly file: string;
  readonly result: RunResult;
  readonly lines: readonly string[];
  /** The policy beside whose run it shows, if it does not by itself. */
  readonly baseline?: string;
  /** In place of the result's, where the baseline has no name and must be written out too. */
  readonly scenario?: object;
}

/** What `stress` has to say, whichever goal it had. */
export interface StressAnswer {
  readonly counts: RunCounts;
  readonly cases: readonly SavedCase[];
  readonly closing: readonly string[];
  /** For `--json`. */
  readonly fields: object;
}

const tally = ({ outcomes }: RunCounts): string =>
  Object.entries(outcomes)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(', ');

const whereOf = ({ policy, machine }: RunResult): string => `${policy} on the machine ${machine}`;

function fieldsOf(result: RunResult, explanation: readonly string[]) {
  const { outcome, summary, reserve, scenario } = result;
  return { outcome, summary, reserve, explanation, scenario };
}

export function safetyAnswer(findings: StressFindings, budget: number): StressAnswer {
  const { worst, explanation, ...counts } = findings;
  const headline = counts.foundAtRun
    ? [
        `The search found a workload that breaks the policy ${whereOf(worst)}. The run ${endingOf(worst.outcome)}.`,
        `The first failure came at run ${counts.foundAtRun}, and the search then simplified that workload.`,
      ]
    : [
        `Nothing broke the policy ${worst.policy} within the budget of ${budget} runs. That is no proof of safety.`,
        `In the closest run, on the machine ${worst.machine}, ${worst.summary.leastHeadroom.toFixed(4)} of physical memory was still free at the peak.`,
      ];
  const lines = [
    ...headline,
    ...explanation,
    `The search made ${counts.runs} runs: ${tally(counts)}.`,
  ];
  return {
    counts,
    cases: [{ file: 'stress.yaml', result: worst, lines }],
    closing: [],
    fields: { ...counts, worst: fieldsOf(worst, explanation) },
  };
}

/** A daemon's loss may be a thousandth of a long run. */
const ratio = (slowdown: number): string => slowdown.toFixed(Math.abs(slowdown - 1) < 0.1 ? 4 : 2);

function fateOf({ result, baseline, slowdown }: Loss): string {
  if (slowdown === null) return `ends as ${result.outcome} where ${baseline.policy} completes`;
  const lostSeconds = result.summary.seconds - baseline.summary.seconds;
  const lost =
    result.summary.daemon && lostSeconds > 0 ? `, or ${+lostSeconds.toPrecision(2)} s longer` : '';
  return `takes ${result.outcome === 'completed' ? '' : 'over '}${ratio(slowdown)} times as long as ${baseline.policy}${lost}`;
}

const lossFields = (loss?: Loss) =>
  loss && {
    slowdown: loss.slowdown,
    baseline: loss.baseline.policy,
    baselineSeconds: loss.baseline.summary.seconds,
    ...fieldsOf(loss.result, loss.explanation),
  };

const lossesFields = ({ cases, worst }: Losses) => ({ cases, worst: lossFields(worst) ?? null });

function daemonRemarks({ daemon }: SlowdownFindings): string[] {
  if (!daemon || daemon.woke === 0) return [];
  if (daemon.acted === 0) {
    return [
      `Warning: The daemon woke in ${daemon.woke} cases and moved no page in any, so this search says ` +
        'nothing of what its orders cost. Give the same policy and machine to "mxtlab run" with the ' +
        'workload service, and its warning gives the likely cause.',
    ];
  }
  return [
    `The daemon moved pages in ${daemon.acted} of the ${daemon.woke} cases that were timed. Each job ` +
      'lasts for many of its periods, so on a larger machine, which has more pages to bring back in ' +
      'the same time, it can lose more.',
  ];
}

const withBaseline = ({ result, baseline }: Loss) => ({
  ...result.scenario,
  policies: [baseline, result].flatMap(({ scenario }) => scenario.policies),
});

export function slowdownAnswer(findings: SlowdownFindings): StressAnswer {
  const { worst, reservePrice, deaths, ...counts } = findings;
  const saved = (file: string, opening: string, loss?: Loss): SavedCase[] => {
    if (!loss) return [];
    const lines = [
      `${opening} the policy ${whereOf(loss.result)} ${fateOf(loss)}.`,
      ...loss.explanation,
    ];
    const scenario = findings.daemon && withBaseline(loss);
    return [{ file, result: loss.result, lines, baseline: loss.baseline.policy, scenario }];
  };
  const inSoMany = ({ cases }: Losses) => `In ${cases} case${cases === 1 ? '' : 's'}`;
  return {
    counts,
    cases: [
      ...saved(
        'stress.yaml',
        `On the worst workload, which was found at run ${counts.foundAtRun} and then simplified,`,
        worst,
      ),
      ...saved(
        'stress-reserve.yaml',
        `${inSoMany(reservePrice)} the data fits in the memory that the baseline allows, but not in what the ` +
          'policy allows. That is the price of the reserve that it keeps free. At worst,',
        reservePrice.worst,
      ),
      ...saved('stress-death.yaml', `${inSoMany(deaths)} the policy died. In one,`, deaths.worst),
    ],
    closing: [
      ...(worst || findings.daemon?.woke
        ? []
        : ['No case was completed under both policies, so none could be timed.']),
      ...daemonRemarks(findings),
      `The search made ${counts.runs} runs, counting the baseline's. Of the policy's, ${tally(counts) || 'none could be timed'}. ` +
        'A longer search may find worse.',
    ],
    fields: {
      ...counts,
      worst: lossFields(worst ?? deaths.worst ?? reservePrice.worst) ?? null,
      reservePrice: lossesFields(reservePrice),
      deaths: lossesFields(deaths),
    },
  };
}
