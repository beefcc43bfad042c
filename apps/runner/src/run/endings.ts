import type { Outcome } from '@mxtlab/simulator';

const CAUSES: Record<Outcome, string> = {
  completed: 'every process finished',
  exhausted: 'the compressed data no longer fitted in physical memory',
  'out-of-memory': 'the kernel had nothing left to reclaim',
  livelock: 'no process could get any further',
  'time-limit': "it reached the scenario's timeLimit",
  failed: 'a plug-in or the engine had an error',
};

/** "ended as livelock after 2 s: no process could get any further" */
export const endingOf = (outcome: Outcome, when = ''): string =>
  `${outcome === 'completed' ? outcome : `ended as ${outcome}`}${when}: ${CAUSES[outcome]}`;
