import { InvalidArgumentError, Option } from 'commander';
import { listFlag, splitList } from '../flags.js';

export const METRICS = ['time', 'pause', 'headroom', 'memory'] as const;

export type Metric = (typeof METRICS)[number];

/** By how much each may be worse, as a share of its stored value. */
export type Tolerance = Readonly<Record<Metric, number>>;

export const USUAL_TOLERANCE: Tolerance = { time: 0.05, pause: 0.05, headroom: 0.05, memory: 0.05 };

/** A bare number could be a share or a percentage, so the sign is required. */
function parseTolerance(text: string, earlier = USUAL_TOLERANCE): Tolerance {
  return splitList(text).reduce((tolerance, item) => {
    const [, name, percent] = /^(?:(\w+)\s*=\s*)?(\d+(?:\.\d+)?)\s*%$/.exec(item) ?? [];
    const named = METRICS.filter((metric) => metric === (name?.toLowerCase() ?? metric));
    if (percent === undefined || named.length === 0) {
      throw new InvalidArgumentError(
        `Give a percentage, as in 5%, or one for any of ${METRICS.join(', ')}, as in time=2%,pause=50%.`,
      );
    }
    return {
      ...tolerance,
      ...Object.fromEntries(named.map((metric) => [metric, Number(percent) / 100])),
    };
  }, earlier);
}

/** What makes a command fail in CI. */
export interface GateFlags {
  readonly require?: 'safe';
  readonly against?: string;
  readonly tolerance?: Tolerance;
  readonly judge?: readonly string[];
  readonly junit?: string;
  readonly store?: string;
}

export const gateFlags: readonly Option[] = [
  new Option(
    '--require <what>',
    'exit with status 3 unless every run completes, and every command:TEXT workload exits with 0',
  ).choices(['safe']),
  new Option(
    '--against <file>',
    'exit with status 3 if a run is worse than it was in this file, which is a results.json or was written by --store',
  ),
  new Option(
    '--tolerance <percent>',
    'how much worse --against lets a run be: one percentage, or one for each of time, pause, headroom and memory, as in time=2%,pause=50% (default: 5%)',
  ).argParser(parseTolerance),
  listFlag(
    '--judge <policies>',
    'apply --require and --against only to these policies; the word plugins stands for every policy that uses your own code',
  ),
  new Option(
    '--store <file>',
    'save the main results of these runs in this file, for a later --against',
  ).conflicts(['against', 'shard']),
  new Option('--junit <file>', 'write a test case for each run, as JUnit XML'),
];

/** The flags again as words, for a command that is run later. */
export function gateWords({
  require,
  against,
  tolerance,
  judge = [],
  junit,
  store,
}: GateFlags): string[] {
  const percents =
    tolerance && METRICS.map((it) => `${it}=${Number((100 * tolerance[it]).toFixed(6))}%`);
  return [
    ...Object.entries({ require, against, tolerance: percents?.join(), junit, store }),
    ...judge.map((label) => ['judge', label.replaceAll(',', '\\,')]),
  ].flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`));
}
