import type { Comparison } from '../statistics/compare-runs.js';
import { geometricMean } from '../statistics/estimate.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { counted, listed } from './phrases.js';

/**
 * How machines with no controller compare under one policy. A workload is sized by the DRAM, so
 * only those with the same DRAM did the same work.
 */
export function machineClause({ runs, trials, standings }: Comparison): string | undefined {
  const [dramBytes, ...otherSizes] = distinct(runs.map((run) => run.dramBytes));
  if (standings.length > 1 || !dramBytes || otherSizes.length > 0) return undefined;
  const workloads = distinct(trials.map(({ workload }) => workload));
  const [fastest, ...slower] = groupBy(trials, ({ machine }) => machine)
    .filter((own) => own.length === workloads.length && own.every(({ seconds }) => seconds))
    .map((own) => ({ name: own[0].machine, seconds: geometricMean(own.map((it) => it.seconds!)) }))
    .sort((a, b) => a.seconds - b.seconds);
  if (!fastest || slower.length === 0) return undefined;
  const scope =
    workloads.length === 1 ? `On ${workloads[0]}` : `Over ${counted(workloads.length, 'workload')}`;
  const gains = slower.map(
    ({ name, seconds }) => `${(seconds / fastest.seconds).toFixed(2)} times as fast as ${name}`,
  );
  return `${scope}, machine ${fastest.name} is ${listed(gains)}`;
}
