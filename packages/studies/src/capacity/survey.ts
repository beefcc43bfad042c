import type { RunResult } from '@mxtlab/simulator';
import { refuse } from '../bench.js';
import type { Candidate } from './candidates.js';
import { withAmpleDram, wholeBytesOf, withMachine } from './resize.js';
import { type Said, saidIn } from './sized-workload.js';
import type { Trials } from './trials.js';
import { wholeRunOf } from './whole-run.js';

const MiB = 2 ** 20;

/** A smaller one is quicker to build. */
const AMPLE_SIZES = [2, 16, 128].map((gibibytes) => gibibytes * 1024 * MiB);

/** With some twenty runs a machine, this keeps a study of four within a minute on two cores. */
const MOST_REFERENCES = 300_000;

/** A model of less has too few blocks to stand for the workload. */
const LEAST_MODEL_BYTES = 32 * MiB;

/** What one run at full size, with ample DRAM, tells of the workload. */
export interface Survey {
  readonly peakBytes: number;
  /** The DRAM that holds it with nothing evicted. Every percentage is of this. */
  readonly wholeBytes: number;
  readonly seconds: number;
  /** The searches simulate one page in so many. */
  readonly oneIn: number;
  readonly said: readonly Said[];
}

const peakOf = ({ timeline, marks }: RunResult): number =>
  Math.max(0, ...[...timeline, ...marks].map(({ realBytes }) => realBytes));

async function ampleRun({ run }: Candidate, trials: Trials): Promise<RunResult> {
  const timeLimit = run.scenario.timeLimit as string;
  // The timeline thins itself, so the shortest period gives the most samples that it can hold.
  const rest = { policy: 'none', seed: run.seed, timeLimit, samplePeriod: '1us' };
  for (const dramBytes of AMPLE_SIZES) {
    const [result] = (await trials.run(withMachine(withAmpleDram(run, dramBytes), rest), 1)) as [
      RunResult,
    ];
    if (result.outcome === 'time-limit') {
      refuse(
        'workload',
        `${run.workload} does not end within timeLimit (${timeLimit}), even with ample DRAM`,
      );
    }
    // Files are dropped, and do not kill, so a nearly full machine may have been too small.
    if (result.outcome === 'completed' && peakOf(result) < 0.98 * dramBytes) return result;
  }
  return refuse(
    'workload',
    `${run.workload} does not fit in 128 GiB, the most that can be simulated`,
  );
}

/** Sizes are whole numbers of this, which is under a quarter of a percent of the whole. */
export const unitOf = (wholeBytes: number): number =>
  Math.min(MiB, Math.max(8192, 2 ** Math.floor(Math.log2(wholeBytes / 400))));

/** The whole of a workload with this peak, on the first machine that has only DRAM. */
export function wholeFor(candidates: readonly Candidate[], peakBytes: number): number {
  const plain = candidates.find(({ dramShare }) => dramShare === 1) ?? candidates[0]!;
  const whole = wholeBytesOf(plain, peakBytes);
  return Math.ceil(whole / unitOf(whole)) * unitOf(whole);
}

export async function survey(
  candidates: readonly Candidate[],
  trials: Trials,
  sample?: number,
): Promise<Survey> {
  const first = candidates[0]!;
  const result = await ampleRun(first, trials);
  const { references } = result.summary;
  const { seconds } = wholeRunOf(result);
  if (references === 0) refuse('workload', `${first.run.workload} touches no memory`);
  const peakBytes = peakOf(result);
  const coarsest = Math.max(1, Math.floor(peakBytes / LEAST_MODEL_BYTES));
  if (sample !== undefined && sample > coarsest) {
    const peak = `${first.run.workload} peaks at ${(peakBytes / MiB).toFixed(1)} MiB`;
    refuse(
      'sample',
      `${peak}, and a model needs ${LEAST_MODEL_BYTES / MiB} MiB; give ${coarsest} at most`,
    );
  }
  const needed = Math.ceil(references / MOST_REFERENCES);
  const wholeBytes = wholeFor(candidates, peakBytes);
  const oneIn = sample ?? Math.min(needed, coarsest);
  // The ample machine has no pool, so its codec is nobody's.
  const said = saidIn(result).filter(({ kind }) => kind !== 'other-codec');
  return { peakBytes, wholeBytes, seconds, oneIn, said };
}
