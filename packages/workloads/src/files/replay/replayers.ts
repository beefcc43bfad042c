import type { Doubt } from '../../doubt.js';
import { PAGE_BYTES, type Step } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import { CONFIRM, RECORD_EXACTLY } from '../recording/doubts.js';
import type { Recording } from '../recording/read-recording.js';
import { reuseOf } from '../recording/use/reuse.js';
import {
  meanOver,
  seesUse,
  spansOf,
  unresolvedPages,
  type UseRecording,
  withinBudget,
} from '../recording/use/use-plan.js';
import { inMiB } from '../sizing.js';
import { ChangeReplay } from './change-replay.js';
import { DepthReplay } from './depths/depth-replay.js';
import { atRate, deepest, referencesIn } from './depths/selection.js';
import { mappedFilesOf } from './mapped-files.js';
import { periodReplay } from './periods/period-replay.js';
import { ReplayedMemory } from './replayed-memory.js';
import { sizedFor } from './stand-ins.js';

/** Slices stand for at least the references that are faults at this rate, and at least so many. */
const [LEAST_FAULTS_PER_SECOND, LEAST_FAULTS] = [125_000, 2_000_000];

/** Slices have so many references in all, and for each page, which turns the kernel's lists over. */
const [LEAST_SLICED, SLICED_PER_PAGE] = [200_000, 24];
const SETTLING_PER_PAGE = 16;

export interface ReplayValues {
  readonly scale: number;
  readonly copies: number;
  readonly reads: string;
  readonly pace: string;
  readonly touches: number;
  readonly slices: boolean;
  readonly missRate: number;
}

export interface Replayer {
  stepsOf(copy: number): Iterable<Step>;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

const rounded = (value: number): number => Number(value.toPrecision(2));

const NO_RATE: Doubt = {
  kind: 'reference-rate',
  text: 'A recording does not tell how many references reach memory, so slower memory costs it too little.',
  nextStep:
    "Divide the count of `perf stat -e cache-misses` by the program's CPU time, and give that as in --set workload.missRate=5000000.",
};

const quickReuse = (pages: number, faultsPerSecond: number, nextStep: string): Doubt => ({
  ...{ kind: 'quick-reuse', bytes: Math.round(pages) * PAGE_BYTES, faultsPerSecond, nextStep },
  text: `Reuse within its hottest ${inMiB(pages)} is not all replayed, so with less memory than that it faults too little.`,
});

/** Gives the memory of each copy. */
function memoriesOf(
  recording: UseRecording,
  { scale, pace }: ReplayValues,
  context: WorkloadContext,
  more: { readonly mapped?: true },
): (copy: number) => ReplayedMemory {
  const sized = sizedFor(recording, context) as UseRecording;
  const { places, region } = mappedFilesOf(sized, scale, context);
  const settings = {
    scale,
    sleeps: pace === 'wall',
    files: { places, region: { ...region, ...more } },
  };
  return (copy) =>
    new ReplayedMemory(sized, { ...settings, fileName: `mapped files ${copy}` }, context);
}

function byDepths(
  recording: UseRecording,
  values: ReplayValues,
  context: WorkloadContext,
): Replayer {
  const { scale, missRate, slices } = values;
  const [reuse, budget] = [reuseOf(recording), values.touches / values.copies / scale];
  const seconds = reuse.reduce((sum, each) => sum + each.seconds, 0);
  const most = slices ? Math.max(LEAST_FAULTS, LEAST_FAULTS_PER_SECOND * seconds) : budget / 2;
  const { samples, wholePages, wholeReferences } =
    missRate > 0 ? atRate(reuse, missRate) : deepest(reuse, most);
  const references = samples.reduce((sum, { depths }) => sum + referencesIn(depths), 0);
  const enough = Math.max(LEAST_SLICED, SLICED_PER_PAGE * recording.peakPages);
  const sliced = missRate > 0 ? budget : slices ? Math.min(budget, enough) : Infinity;
  const share = Math.min(1, sliced / references || 1);
  const newPages = reuse.reduce((sum, each) => sum + each.newPages, 0);
  const slicing = { share, settling: Math.min(SETTLING_PER_PAGE, budget / newPages) };
  const hottest =
    seconds && reuse.reduce((sum, it) => sum + it.seconds * it.hottestPages, 0) / seconds;
  const nextStep =
    wholePages > hottest || recording.method === 'exact' ? CONFIRM : `${RECORD_EXACTLY}.`;
  const hotPages = scale * Math.min(recording.peakPages, Math.max(wholePages, hottest));
  const memoryOf = memoriesOf(recording, values, context, { mapped: true });
  const note = `Slices with ${rounded(100 * share)}% of its references are replayed. summary.extrapolated has the time and the faults of the whole.`;
  return {
    stepsOf: (copy) => new DepthReplay(samples, slicing, memoryOf(copy), context.random).steps(),
    notes: share < 1 ? [note] : [],
    doubts: [
      ...(wholeReferences > 0 && seconds > 0
        ? [quickReuse(hotPages, (scale * wholeReferences) / seconds, nextStep)]
        : []),
      ...(missRate > 0 ? [] : [NO_RATE]),
    ],
  };
}

function byPeriods(
  recording: UseRecording,
  values: ReplayValues,
  context: WorkloadContext,
): Replayer {
  const { touches, copies, scale } = values;
  const spans = withinBudget(spansOf(recording), touches / copies / Math.max(1, scale));
  const windowSeconds = meanOver(spans, (span) => span.windowSeconds);
  const hotPages =
    scale * meanOver(spans, (span) => Math.min(recording.peakPages, unresolvedPages(span)));
  const memoryOf = memoriesOf(recording, values, context, {});
  return {
    stepsOf: (copy) => periodReplay(spans, memoryOf(copy), context.random),
    notes: [`The replay touches a page at most once in ${rounded(1000 * windowSeconds)} ms.`],
    doubts: [
      quickReuse(hotPages, windowSeconds && hotPages / windowSeconds, 'Record it again.'),
      NO_RATE,
    ],
  };
}

function byChanges(recording: Recording, values: ReplayValues, context: WorkloadContext): Replayer {
  const [sized, rereads] = [sizedFor(recording, context), values.reads === 'all'];
  const why = seesUse(recording) ? 'The recorded reads are set aside' : 'Sampling sees no reads';
  const text = `${why}, so the replay reads ${rereads ? 'all' : 'none'} of its memory between samples.`;
  const nextStep = 'Record it again, or set workload.reads=all for the most that it could need.';
  return {
    stepsOf: () => new ChangeReplay(sized, { scale: values.scale, rereads }, context).steps(),
    notes: rereads ? [text] : [],
    doubts: rereads ? [NO_RATE] : [{ kind: 'reads-unseen', text, nextStep }, NO_RATE],
  };
}

/** The way of replaying that suits what the recording saw, and what is asked of it. */
export function replayerOf(
  recording: Recording,
  values: ReplayValues,
  context: WorkloadContext,
): Replayer {
  if (values.reads !== 'recorded' || !seesUse(recording))
    return byChanges(recording, values, context);
  const asBefore = recording.formatVersion === 2 && !values.slices && !(values.missRate > 0);
  return (asBefore ? byPeriods : byDepths)(recording, values, context);
}
