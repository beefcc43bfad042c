import type { Step } from '../../step.js';
import { defineWorkload, type Workload, type WorkloadContext } from '../../workload.js';
import { copiesParameter, inMiB, pagesIn, shareParameter } from '../sizing.js';
import type { Recording } from '../recording/read-recording.js';
import { Replay } from './replay.js';
import { mappedFilesOf } from './mapped-files.js';
import { ReuseReplay } from './periods/reuse-replay.js';
import { useNotes } from '../recording/use/use-notes.js';
import { seesUse, spansOf, type UseRecording, withinBudget } from '../recording/use/use-plan.js';
import { mismatchNotes, sizedFor } from './stand-ins.js';

export const recordingParameters = {
  scale: {
    default: 0,
    help: 'times the recorded size; 0 makes the copies together peak at `share`',
    min: 0,
    max: 10_000,
  },
  share: shareParameter,
  copies: copiesParameter,
  reads: {
    default: 'recorded',
    help: 'what is read between samples; `recorded` is `none` if the recording saw no reads',
    choices: ['recorded', 'none', 'all'],
  },
  pace: {
    default: 'cpu',
    help: 'with recorded reads, `wall` adds the time that the program spent off the CPU',
    choices: ['cpu', 'wall'],
  },
  touches: {
    default: 2_000_000,
    help: 'with recorded reads, about how many to replay; more show quicker reuse',
    unit: 'count',
    min: 1,
    max: 100_000_000,
  },
} as const;

interface Values {
  readonly scale: number;
  readonly copies: number;
  readonly reads: string;
  readonly pace: string;
  readonly touches: number;
}

interface Replayer {
  stepsOf(copy: number): Iterable<Step>;
  readonly notes: readonly string[];
}

function withReuse(
  recording: UseRecording,
  { scale, copies, pace, touches }: Values,
  context: WorkloadContext,
): Replayer {
  const spans = withinBudget(spansOf(recording), touches / copies / Math.max(1, scale));
  const files = mappedFilesOf(recording, scale, context);
  const settings = { scale, spans, files, sleeps: pace === 'wall' };
  return {
    stepsOf: (copy) =>
      new ReuseReplay(
        recording,
        { ...settings, fileName: `mapped files ${copy}` },
        context,
      ).steps(),
    notes: useNotes(recording, spans, scale),
  };
}

function withChangesAlone(
  recording: Recording,
  { scale, reads }: Values,
  context: WorkloadContext,
): Replayer {
  const rereads = reads === 'all';
  const why = seesUse(recording) ? 'The recorded reads are set aside' : 'Sampling sees no reads';
  return {
    stepsOf: () => new Replay(recording, { scale, rereads }, context).steps(),
    notes: [
      `${why}, so the replay reads ${rereads ? 'all' : 'none'} of its memory between samples.`,
    ],
  };
}

export const recordingWorkload = (name: string, recording: Recording): Workload =>
  defineWorkload({
    name,
    help: `replays the recorded memory of ${recording.program}`,
    parameters: recordingParameters,
    plan({ scale: asked, share, ...rest }, context) {
      const { program, peakPages, endSeconds } = recording;
      const { copies, reads } = rest;
      const scale = asked || pagesIn(share, context) / copies / peakPages;
      const sized = sizedFor(recording, context);
      const replayer =
        reads === 'recorded' && seesUse(sized)
          ? withReuse(sized, { ...rest, scale }, context)
          : withChangesAlone(sized, { ...rest, scale }, context);
      const why = asked ? '' : ', to fit this machine; scale=1 keeps the recorded size';
      return {
        programs: Array.from({ length: copies }, (_, copy) => ({
          name: program,
          steps: replayer.stepsOf(copy),
        })),
        notes: [
          `${program} peaked at ${inMiB(peakPages)}. It is replayed ` +
            `${copies > 1 ? `in ${copies} copies, each ` : ''}` +
            `at ${Number(scale.toPrecision(3))} times that size${why}.`,
          ...replayer.notes,
          ...mismatchNotes(recording, context),
          ...(endSeconds === undefined ? ['The recording was cut off: it has no end mark.'] : []),
        ],
      };
    },
  });
