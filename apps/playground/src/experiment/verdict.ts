import type { Outcome, RunResult } from '@mxtlab/simulator';

export interface Verdict {
  readonly tone: 'good' | 'level' | 'bad';
  /** A few words. */
  readonly headline: string;
  readonly sentence: string;
}

export const secondsText = (seconds: number): string => `${seconds.toFixed(2)} s`;

const ENDS: Record<Outcome, (at: string) => string> = {
  completed: (at) => `the workload finished in ${at}`,
  exhausted: (at) => `physical memory ran out after ${at}`,
  'out-of-memory': (at) => `the kernel had no page left to give after ${at}`,
  livelock: (at) => `the programs stopped for good, and the run was given up at ${at}`,
  'time-limit': (at) => `the workload was still unfinished at the limit of ${at}`,
  failed: (at) => `the run failed after ${at}`,
};

const HEADLINES: Record<Outcome, string> = {
  completed: 'Yours survives where the paper’s does not',
  exhausted: 'The machine dies',
  'out-of-memory': 'The machine runs out of memory',
  livelock: 'The machine hangs',
  'time-limit': 'The workload does not finish',
  failed: 'The run fails',
};

const endOf = ({ outcome, summary }: RunResult): string =>
  ENDS[outcome](secondsText(summary.seconds));

function bySpeed(yours: RunResult, papers: RunResult): Pick<Verdict, 'tone' | 'headline'> {
  const speed = papers.summary.seconds / yours.summary.seconds;
  const times = Math.max(speed, 1 / speed).toFixed(2);
  if (times === '1.00') return { tone: 'level', headline: 'As fast as the paper’s policy' };
  return speed > 1
    ? { tone: 'good', headline: `${times} times as fast as the paper’s policy` }
    : { tone: 'level', headline: `Takes ${times} times as long as the paper’s policy` };
}

export function verdictOf(yours: RunResult, papers: RunResult): Verdict {
  if (yours.outcome !== 'completed' || papers.outcome !== 'completed') {
    return {
      tone: yours.outcome === 'completed' ? 'good' : 'bad',
      headline: HEADLINES[yours.outcome],
      sentence: `Under your policy ${endOf(yours)}. Under the paper’s, ${endOf(papers)}.`,
    };
  }
  const [peak, papersPeak] = [yours, papers].map((run) => run.summary.peakUtilization.toFixed(3));
  return {
    ...bySpeed(yours, papers),
    sentence:
      `Under your policy ${endOf(yours)} and utilization peaked at ${peak}, ` +
      `against ${secondsText(papers.summary.seconds)} and ${papersPeak} under the paper’s.`,
  };
}
