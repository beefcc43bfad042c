import type { Engine, RunResult } from '@mxtlab/simulator';
import { groupBy } from './group-by.js';

export const engineOf = (run: RunResult): Engine => run.engine ?? 'model';

export const isOnLinux = (run: RunResult): boolean => engineOf(run) === 'linux';

export const hasBothEngines = (runs: readonly RunResult[]): boolean =>
  runs.some(isOnLinux) && !runs.every(isOnLinux);

/** Where both engines ran, a workload on one is never paired with itself on the other. */
export const keptApart = (runs: readonly RunResult[]): readonly RunResult[] =>
  hasBothEngines(runs)
    ? runs.map((run) => ({ ...run, workload: `${run.workload} (${engineOf(run)})` }))
    : runs;

/** How far apart the engines may be and still agree: the targets of docs/evidence/validation.md. */
export const TOLERANCE = { peak: 0.015, pages: 0.25, leastPages: 256 };

export type Difference = 'outcome' | 'peak' | 'pages in' | 'pages out';

/** One run, on both engines. */
export interface Twins {
  readonly model: RunResult;
  readonly linux: RunResult;
  readonly differences: readonly Difference[];
}

function differencesOf(model: RunResult, linux: RunResult): Difference[] {
  if (model.outcome !== linux.outcome) return ['outcome'];
  const isApart = (count: 'pagesSwappedIn' | 'pagesSwappedOut'): boolean => {
    const [predicted, counted] = [model.summary[count], linux.summary[count]];
    const matters =
      linux.outcome === 'completed' && Math.max(predicted, counted) >= TOLERANCE.leastPages;
    return matters && Math.abs(predicted - counted) > TOLERANCE.pages * counted;
  };
  const peaksApart = Math.abs(model.summary.peakUtilization - linux.summary.peakUtilization);
  return [
    peaksApart > TOLERANCE.peak && ('peak' as const),
    isApart('pagesSwappedIn') && ('pages in' as const),
    isApart('pagesSwappedOut') && ('pages out' as const),
  ].filter((difference) => difference !== false);
}

/** The runs that both engines made. One that failed on either says nothing of their agreement. */
export const twinsOf = (results: readonly RunResult[]): Twins[] =>
  groupBy(results, ({ workload, machine, policy, seed }) => [
    workload,
    machine,
    policy,
    seed,
  ]).flatMap((alike) => {
    const ran = alike.filter(({ outcome }) => outcome !== 'failed');
    const [model, linux] = [ran.find((run) => !isOnLinux(run)), ran.find(isOnLinux)];
    return model && linux ? [{ model, linux, differences: differencesOf(model, linux) }] : [];
  });
