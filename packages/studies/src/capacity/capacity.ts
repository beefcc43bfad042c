import { type Capacity, doubtText, type MachineCapacity } from '@mxtlab/report';
import { type Scenario, uncertainInputs } from '@mxtlab/simulator';
import { type Bench, conduct, refuse, type Study, type StudyOptions } from '../bench.js';
import { distinct } from '../distinct.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { chosenKeys } from './chosen-keys.js';
import { checkConfirmable, confirmed } from './confirm/confirm.js';
import type { ConfirmOptions } from './confirm/options.js';
import { hasCorners } from './corners.js';
import { Gauge } from './gauge.js';
import { sizeMachine } from './size-machine.js';
import { isDoubt, type Said } from './sized-workload.js';
import { survey } from './survey.js';
import { Trials } from './trials.js';
import { variantsOf } from './variants.js';
import { wholeRunOf } from './whole-run.js';

/** The real memory of the paper's machine, on which a workload runs by default. */
const WORKLOAD_BYTES = 2 ** 30;

/** What a study usually takes once, and then for each machine. */
const RUNS = { ample: 4, search: 10, corners: 11, variant: 5 };

export interface CapacityOptions extends StudyOptions {
  /** The extra run time allowed, as a share of that with ample DRAM. Default: 0.05. */
  readonly slowdown?: number;
  /** Simulates one page in so many; 1 is exact. Default: 1, unless the workload is long. */
  readonly sample?: number;
  /** The uncertain inputs to vary, such as `swap.seek`. Default: all that the scenario leaves. */
  readonly inputs?: readonly string[];
  /** A machine's key that differs from its preset's holds at every size. So do these. */
  readonly held?: readonly string[];
  /** The policies were made from those of `capacityDefaults`, so each machine keeps only its own. */
  readonly hasDefaultPolicies?: boolean;
  /** Hears about how many runs there will be, before the first. */
  readonly onPlanned?: (runs: number) => void;
  /** Also finds the size by running the real program on Linux. */
  readonly confirm?: ConfirmOptions;
}

/** Scripts know a doubt that lowers an answer by a note that starts with "Warning:". */
function notesOf(said: readonly Said[], machines: readonly MachineCapacity[]): string[] {
  const warnings = machines
    .flatMap(({ certainty }) => (certainty?.kind === 'lower-bound' ? certainty.doubts : []))
    .map((doubt) => `Warning: ${doubtText(doubt)}`);
  return distinct([...said.map(({ text }) => text), ...warnings]);
}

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

async function predict(
  candidates: readonly Candidate[],
  bench: Bench,
  options: CapacityOptions & { readonly held: readonly string[]; readonly allowed: number },
): Promise<Capacity> {
  const { sample, held, allowed } = options;
  if (sample !== undefined && !(Number.isInteger(sample) && sample >= 1)) {
    refuse('sample', 'give a whole number, 1 or more');
  }
  const first = candidates[0]!;
  const inputs = options.inputs && inputKeys(candidates, options.inputs);
  const runsEach = inputs?.length === 0 ? RUNS.search : RUNS.search + RUNS.corners;
  const runsOf = (each: Candidate): number =>
    each.seeds.length * (runsEach + RUNS.variant * variantsOf(each).flat().length);
  options.onPlanned?.(candidates.reduce((sum, each) => sum + runsOf(each), RUNS.ample));
  const given = candidates.find(({ workloadBytes }) => workloadBytes > 0);
  const trials = new Trials(bench, first.run, given?.workloadBytes ?? WORKLOAD_BYTES, held);
  const surveyed = await survey(candidates, trials, sample);
  const { peakBytes, wholeBytes, seconds, oneIn } = surveyed;

  const unskewed = { ...surveyed, trials, inputs, allowed, skew: 1 };
  const [model] = oneIn > 1 ? await new Gauge(first, unskewed).ampleRuns() : [];
  const skew = model ? seconds / (oneIn * wholeRunOf(model).seconds) : 1;
  const sized = await Promise.all(
    candidates.map((each) => sizeMachine(each, { ...unskewed, skew })),
  );
  const machines = sized.map((each) => each.capacity);
  const said = distinct(sized.flatMap((each) => each.said));
  const shares = said.find((each) => each.kind === 'shares');
  return {
    workload: first.run.workload,
    allowedSlowdown: allowed,
    ...{ peakBytes, wholeBytes, ampleSeconds: seconds, sample: oneIn, machines },
    notes: notesOf(said, machines),
    doubts: said.filter(isDoubt),
    ...(shares && { sharesOfBytes: shares.bytes }),
  };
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
    const { slowdown = 0.05, confirm, hasDefaultPolicies = false } = options;
    const held = [...(options.held ?? []), ...[scenario].flat().flatMap(chosenKeys)];
    if (!(slowdown > 0 && slowdown <= 100))
      refuse('slowdown', 'give over 0 and at most 100, such as 0.05');
    const allowed = 1 + slowdown;
    const candidates = candidatesOf([scenario].flat(), { held, hasDefaultPolicies }, bench);
    const predicted = () => predict(candidates, bench, { ...options, held, allowed });
    if (!confirm) return predicted();
    checkConfirmable(candidates);
    // First, so that a command which fails does so at once, and every guest finds the same files.
    const cpuSeconds = await confirm.onHost();
    const prediction = confirm.isAlone ? undefined : await predicted();
    return confirmed({ candidates, predicted: prediction, allowed, bench }, confirm, cpuSeconds);
  });
