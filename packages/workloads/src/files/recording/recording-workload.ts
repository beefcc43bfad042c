import { defineWorkload, type Workload } from '../../workload.js';
import { copiesParameter, inMiB, pagesIn, shareParameter } from '../sizing.js';
import type { Recording } from './read-recording.js';
import { Replay } from './replay.js';
import { mismatchNotes } from './stand-ins.js';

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
    default: 'none',
    help: 'what is read between samples, which a recording cannot see',
    choices: ['none', 'all'],
  },
} as const;

export const recordingWorkload = (name: string, recording: Recording): Workload =>
  defineWorkload({
    name,
    help: `replays the recorded memory of ${recording.program}`,
    parameters: recordingParameters,
    plan({ scale: asked, share, copies, reads }, context) {
      const { program, peakPages, endSeconds } = recording;
      const scale = asked || pagesIn(share, context) / copies / peakPages;
      const settings = { scale, rereads: reads === 'all' };
      const why = asked ? '' : ', to fit this machine; scale=1 keeps the recorded size';
      return {
        programs: Array.from({ length: copies }, () => ({
          name: program,
          steps: new Replay(recording, settings, context).steps(),
        })),
        notes: [
          `${program} peaked at ${inMiB(peakPages)}. It is replayed ` +
            `${copies > 1 ? `in ${copies} copies, each ` : ''}` +
            `at ${Number(scale.toPrecision(3))} times that size${why}.`,
          `Sampling sees no reads, so the replay reads ${reads} of its memory between samples.`,
          ...mismatchNotes(recording, context),
          ...(endSeconds === undefined ? ['The recording was cut off: it has no end mark.'] : []),
        ],
      };
    },
  });
