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
  new Option('--require <what>', 'exit with 3 unless every run completes').choices(['safe']),
  new Option(
    '--against <file>',
    'exit with 3 if a run is worse than in this file, from --store or a results.json',
  ),
  new Option(
    '--tolerance <percent>',
    'how much worse, for all or as in time=2%,pause=50%,headroom=10% (default: 5%)',
  ).argParser(parseTolerance),
  listFlag(
    '--judge <p>',
    'hold only these policies to --require and --against; plugins means all that use a plug-in',
  ),
  new Option(
    '--store <file>',
    'keep the figures of these runs in this file, for --against',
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
