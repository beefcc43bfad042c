import type { Doubt } from '../../doubt.js';
import { PAGE_BYTES } from '../../step.js';
import { inMiB } from '../sizing.js';
import { perRecording } from './per-recording.js';
import type { Recording } from './read-recording.js';
import { seesUse } from './use/use-plan.js';
import { summarizeUse } from './use/use-summary.js';

/** Below these shares, the gaps in what was seen could change an answer. */
const [LEAST_WATCHED, MOST_DOUBTED] = [0.5, 0.1];
/** A program that has used less CPU time than this has done no work to miss. */
const IDLE_SECONDS = 0.02;

/** Any program maps about so much code. */
const LIBRARY_PAGES = 2048;

export const RECORD_EXACTLY = 'If it is a command that ends, record it with --exact';
export const CONFIRM = 'Run it on a real kernel with mxtlab capacity --confirm.';

function filePagesAtPeak({ samples, peakSample, extent }: Recording): number {
  const isFile = new Uint8Array(extent);
  for (const { freed, files = [] } of samples.slice(0, peakSample + 1)) {
    for (const [first, count] of freed) isFile.fill(0, first, first + count);
    for (const [first, count] of files) isFile.fill(1, first, first + count);
  }
  return isFile.reduce((sum, flag) => sum + flag, 0);
}

function doubtsIn(recording: Recording): readonly Doubt[] {
  const { samples, peakPages, endSeconds, ranByTheClock } = recording;
  const most = (key: 'hugePages' | 'unreadPages' | 'unmappedPages'): number =>
    samples.reduce((top, sample) => Math.max(top, sample[key] ?? 0), 0);
  const [huge, unread, unmapped] = [most('hugePages'), most('unreadPages'), most('unmappedPages')];
  const files = filePagesAtPeak(recording);
  const matters = (pages: number): boolean => pages > MOST_DOUBTED * peakPages;
  const { watchedShare = 1, cpuSeconds = 0 } = seesUse(recording) ? summarizeUse(recording) : {};
  const doubts: (Doubt | false | undefined)[] = [
    watchedShare < LEAST_WATCHED &&
      cpuSeconds > IDLE_SECONDS && {
        kind: 'work-unseen',
        share: 1 - watchedShare,
        text: `The program's use of memory went unseen for ${Math.round(100 * (1 - watchedShare))}% of its CPU time, while the recorder was reading its pages or in short-lived processes, so the replay may page too little.`,
        nextStep: `${RECORD_EXACTLY}; otherwise record it for longer.`,
      },
    matters(unread) && {
      kind: 'memory-unseen',
      bytes: unread * PAGE_BYTES,
      text: `It held up to ${inMiB(peakPages + unread)}, which is ${inMiB(unread)} more than was recorded: the rest came and went between samples, or could not be read.`,
      nextStep: `${RECORD_EXACTLY}; otherwise record it as root, with a shorter --interval.`,
    },
    matters(unmapped) && {
      kind: 'reads-unseen',
      text: `${inMiB(unmapped)} is in files in memory that it has open and not mapped, and their use cannot be seen.`,
      nextStep: CONFIRM,
    },
    2 * files > peakPages &&
      files > LIBRARY_PAGES && {
        kind: 'file-layout',
        text: `${inMiB(files)} of its memory is mapped files. Linux reads around each fault on those, and a recording does not keep which pages are neighbours.`,
        nextStep: CONFIRM,
      },
    matters(huge) &&
      recording.method !== 'exact' && {
        kind: 'huge-pages',
        bytes: huge * PAGE_BYTES,
        text: `${inMiB(huge)} was in huge pages, where one touch counts for a whole one.`,
        nextStep: `${RECORD_EXACTLY}.`,
      },
    ranByTheClock && {
      kind: 'reads-unseen',
      text: 'It took no more CPU time traced than untraced. If it runs by the clock, it did less work when traced, and its memory looks colder than it is.',
      nextStep: 'Give it a fixed amount of work, or record it without --exact.',
    },
    endSeconds === undefined && {
      kind: 'input',
      text: 'The recording was cut off: it has no end mark.',
    },
  ];
  return doubts.filter((doubt) => typeof doubt === 'object');
}

/** What the recorder missed, however the recording is replayed. */
export const doubtsOf = perRecording(doubtsIn);
