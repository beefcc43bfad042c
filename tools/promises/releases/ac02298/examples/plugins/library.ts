// library.ts
import { simulate } from 'mxtlab';
import sawtooth from './sawtooth.js';

const run = simulate({
  machine: { physical: '8MiB' },
  workload: sawtooth,
  policy: { stall: { start: 0.93 } },
});
if (run._tag === 'Left') throw new Error(run.left.message);
export const { outcome, summary } = run.right;
