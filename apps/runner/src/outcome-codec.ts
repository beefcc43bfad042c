import type { Outcome } from '@mxtlab/simulator';
import * as t from 'io-ts';

export const outcome = t.keyof({
  completed: null,
  exhausted: null,
  'out-of-memory': null,
  livelock: null,
  'time-limit': null,
  failed: null,
} satisfies Record<Outcome, null>);
