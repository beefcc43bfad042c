import type { RunResult } from '@mxtlab/simulator';

export type Labels = Pick<RunResult, 'engine' | 'machine' | 'workload' | 'policy' | 'seed'>;

/** Names a run by all of its labels. */
export function fullName({ policy, workload, engine, machine, seed }: Labels): string {
  const where = engine === 'linux' ? 'engine linux, ' : '';
  return `${policy} on ${workload} (${where}machine ${machine}, seed ${seed})`;
}

/** Names one of these runs. Its machine and engine are given only if the others' differ. */
export function runNamer(runs: readonly Labels[]): (run: Labels) => string {
  const keys = (['machine', 'engine'] as const).filter((key) =>
    runs.some((run) => run[key] !== runs[0]![key]),
  );
  return (run) =>
    [
      `${run.policy} on ${run.workload}`,
      ...keys.map((key) => `${key} ${run[key]}`),
      `seed ${run.seed}`,
    ].join(', ');
}
