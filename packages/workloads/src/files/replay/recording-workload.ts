import { type Doubt, doubtText } from '../../doubt.js';
import { defineWorkload, type Workload } from '../../workload.js';
import { doubtsOf } from '../recording/doubts.js';
import type { Recording } from '../recording/read-recording.js';
import { useNote } from '../recording/use/use-notes.js';
import { seesUse } from '../recording/use/use-plan.js';
import { copiesParameter, inMiB, pagesIn, shareParameter } from '../sizing.js';
import { replayerOf } from './replayers.js';
import { mismatchNotes } from './stand-ins.js';

export const recordingParameters = {
  scale: {
    default: 0,
    help: 'the size to replay at, in multiples of the recorded one; 0 scales it so that all the copies together, at their largest, fill `share`',
    min: 0,
    max: 10_000,
  },
  share: shareParameter,
  copies: copiesParameter,
  reads: {
    default: 'recorded',
    help: "which pages are read between the recording's samples; `recorded` means `none` if the recording saw no reads",
    choices: ['recorded', 'none', 'all'],
  },
  pace: {
    default: 'cpu',
    help: "with recorded reads: `cpu` replays the program's CPU time, and `wall` adds the time that it spent off the CPU",
    choices: ['cpu', 'wall'],
  },
  touches: {
    default: 2_000_000,
    help: 'with recorded reads: about how many page references to replay in all; with more, the replay also shows pages being reused after short times',
    unit: 'count',
    min: 1,
    max: 100_000_000,
  },
  slices: {
    default: false,
    help: 'stay within `touches` by replaying only slices of the run and extrapolating, as `mxtlab capacity` does',
  },
  missRate: {
    default: 0,
    help: "the program's cache misses in a second of CPU time, or 0 if unknown; without it, a tier's latency is underestimated",
    unit: 'count',
    min: 0,
    max: 10_000_000_000,
  },
} as const;

export const recordingWorkload = (name: string, recording: Recording): Workload =>
  defineWorkload({
    name,
    help: `replays the recorded memory of ${recording.program}`,
    parameters: recordingParameters,
    plan({ scale: asked, share, ...rest }, context) {
      const { program, peakPages } = recording;
      const { copies, reads } = rest;
      const scale = asked || pagesIn(share, context) / copies / peakPages;
      const replayer = replayerOf(recording, { ...rest, scale }, context);
      const missed = doubtsOf(recording).map((doubt) =>
        'bytes' in doubt ? { ...doubt, bytes: Math.round(doubt.bytes * scale * copies) } : doubt,
      );
      const otherCodec = mismatchNotes(recording, context).map((text): Doubt => ({
        ...{ kind: 'other-codec', text },
        nextStep: 'Record it again with that codec.',
      }));
      const doubts = [...replayer.doubts, ...otherCodec];
      const factor = Number(scale.toPrecision(3));
      const changes = [
        ...(copies > 1 ? [`in ${copies} copies`] : []),
        ...(factor === 1 ? [] : [`${copies > 1 ? 'each ' : ''}at ${factor} times that size`]),
      ];
      const why =
        asked || factor === 1 ? '' : ', to fit this machine; scale=1 keeps the recorded size';
      const size = changes.length > 0 ? ` It is replayed ${changes.join(', ')}${why}.` : '';
      return {
        programs: Array.from({ length: copies }, (_, copy) => ({
          name: program,
          steps: replayer.stepsOf(copy),
        })),
        notes: [
          `${program} peaked at ${inMiB(peakPages)}.${size}`,
          ...(reads === 'recorded' && seesUse(recording) ? [useNote(recording)] : []),
          ...replayer.notes,
          ...doubts.map(({ text }) => text),
          ...missed.map((doubt) => `Warning: ${doubtText(doubt)}`),
        ],
        doubts: [...doubts, ...missed],
      };
    },
  });
