import type { Capacity } from '@mxtlab/report';
import { type Scenario, uncertainInputs } from '@mxtlab/simulator';
import { conduct, refuse, type Study, type StudyOptions } from '../bench.js';
import { distinct } from '../distinct.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { chosenKeys } from './chosen-keys.js';
import { hasCorners } from './corners.js';
import { Gauge } from './gauge.js';
import { sizeMachine } from './size-machine.js';
import { survey } from './survey.js';
import { Trials } from './trials.js';
import { wholeRunOf } from './whole-run.js';

/** The real memory of the paper's machine, on which a workload runs by default. */
const WORKLOAD_BYTES = 2 ** 30;

/** What a study usually takes once, and then for each machine. */
const RUNS = { ample: 4, search: 10, corners: 11 };

export interface CapacityOptions extends StudyOptions {
  /** The extra run time allowed, as a share of that with ample DRAM. Default: 0.05. */
  readonly slowdown?: number;
  /** Simulates one page in so many; 1 is exact. Default: 1, unless the workload is long. */
  readonly sample?: number;
  /** The uncertain inputs to vary, such as `swap.seek`. Default: all that the scenario leaves. */
  readonly inputs?: readonly string[];
  /** A machine's key that differs from its preset's holds at every size. So do these. */
  readonly held?: readonly string[];
  /** Hears about how many runs there will be, before the first. */
  readonly onPlanned?: (runs: number) => void;
}

const UNSEEN_READS =
  'Warning: without reads, memory looks colder than it is, and the answer may be too low. Record it ' +
  'again, or set workload.reads=all for the most that it could need.';

/** What is a footnote to a policy's run decides the answer here. */
const withWarning = (note: string): string[] =>
  note.includes('the replay reads none') ? [note, UNSEEN_READS] : [note];

function inputKeys(candidates: readonly Candidate[], names: readonly string[]): string[] {
  const all = candidates.flatMap(({ run, held }) =>
    uncertainInputs(run).filter((input) => hasCorners(input) && !(input.key in held)),
  );
  const keys = distinct(all.map(({ key }) => key));
  return names.map(
    (name) =>
      keys.find((key) => key.toLowerCase() === name.toLowerCase().replace(/^machine\./, '')) ??
      refuse('input', `capacity does not vary "${name}"; choose from ${keys.join(', ')}`),
  );
}

/**
 * The least installed memory in which each machine runs the one workload within a slowdown.
 * Several scenarios are taken together, for machines that each have a policy of their own.
 */
export const capacity = (
  scenario: Scenario | readonly Scenario[],
  options: CapacityOptions = {},
): Study<Capacity> =>
  conduct(options, async (bench) => {
    const { slowdown = 0.05, sample } = options;
    const held = [...(options.held ?? []), ...[scenario].flat().flatMap(chosenKeys)];
    if (!(slowdown > 0 && slowdown <= 100))
      refuse('slowdown', 'give over 0 and at most 100, such as 0.05');
    if (sample !== undefined && !(Number.isInteger(sample) && sample >= 1)) {
      refuse('sample', 'give a whole number, 1 or more');
    }
    const candidates = candidatesOf([scenario].flat(), held, bench);
    const first = candidates[0]!;
    const inputs = options.inputs && inputKeys(candidates, options.inputs);
    const runsEach = inputs?.length === 0 ? RUNS.search : RUNS.search + RUNS.corners;
    options.onPlanned?.(RUNS.ample + runsEach * candidates.flatMap(({ seeds }) => seeds).length);
    const given = candidates.find(({ workloadBytes }) => workloadBytes > 0);
    const trials = new Trials(bench, first.run, given?.workloadBytes ?? WORKLOAD_BYTES, held);
    const surveyed = await survey(candidates, trials, sample);
    const { peakBytes, wholeBytes, seconds, oneIn } = surveyed;

    const unskewed = { ...surveyed, trials, inputs, allowed: 1 + slowdown, skew: 1 };
    const [model] = oneIn > 1 ? await new Gauge(first, unskewed).ampleRuns() : [];
    const skew = model ? seconds / (oneIn * wholeRunOf(model).seconds) : 1;
    const sized = await Promise.all(
      candidates.map((each) => sizeMachine(each, { ...unskewed, skew })),
    );
    return {
      workload: first.run.workload,
      allowedSlowdown: unskewed.allowed,
      ...{ peakBytes, wholeBytes, ampleSeconds: seconds, sample: oneIn },
      machines: sized.map(({ notes, ...machine }) => machine),
      notes: distinct(sized.flatMap(({ notes }) => notes)).flatMap(withWarning),
    };
  });
