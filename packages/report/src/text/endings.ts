import type { Outcome } from '@mxtlab/simulator';

/** What each outcome means. */
export const ENDINGS: Readonly<Record<Outcome, string>> = {
  completed: 'Every process finished.',
  exhausted: 'The compressed data no longer fitted in physical memory, so the machine died.',
  'out-of-memory': 'A process needed a page, and the kernel had nothing left to reclaim.',
  livelock: 'The machine kept running, but no process could get any further.',
  'time-limit': "The run reached the scenario's timeLimit.",
  failed: 'A plug-in or the engine had an error.',
};
