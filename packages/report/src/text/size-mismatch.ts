import type { Comparison } from '../statistics/compare-runs.js';
import { smallest } from '../statistics/estimate.js';
import { distinct } from '../statistics/group-by.js';
import { hasDram, installedBytesOf, presetOf } from '../statistics/machine-kind.js';
import { type Entrant, type Mismatch, rankMachines } from '../statistics/machine-ranking.js';
import { machineNamer } from './machine-names.js';
import { listed, mebibytes } from './phrases.js';
import { visible } from './visible.js';

/** With no DRAM, a share of installed memory ignores `workloadMemory`: the others must match it. */
function suggestedSize({ runs }: Comparison): string {
  const fixed = runs.filter((run) => !hasDram(run));
  const bytes = smallest((fixed[0] ? fixed : runs).flatMap((run) => installedBytesOf(run) ?? []));
  if (bytes === Infinity) return '';
  return `, such as ${bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20}MiB` : `${bytes / 1024}KiB`}`;
}

function describe(comparison: Comparison, mismatches: readonly Mismatch[]): string {
  const { workload, small, large } = mismatches[0]!;
  const name = machineNamer(comparison.runs);
  const sizeOn = ({ bytes, trial }: Entrant): string =>
    `${trial.died > 0 ? 'at least ' : ''}${mebibytes(bytes!)} on ${name(trial.machine)}`;
  return (
    `The machines are not ranked on ${listed(mismatches.map((each) => each.workload))}, as they ` +
    `were not given the same work: ${workload} is ${sizeOn(small)} and ${sizeOn(large)}. ` +
    `Give them one size with --set machine.workloadMemory=SIZE${suggestedSize(comparison)}.`
  );
}

/**
 * Why the machines are not ranked. Machines that all lack DRAM get no remark: there, workloads
 * are meant to grow with the machine, so that policies can be compared at each size.
 */
export function sizeNotes(comparison: Comparison): string[] {
  if (!comparison.runs.some(hasDram)) return [];
  const { mismatches, unsized } = rankMachines(comparison);
  const tooOld = `The machines are not ranked on ${listed(unsized)}, whose results do not give their size. Run them again.`;
  return [
    ...(mismatches.length > 0 ? [describe(comparison, mismatches)] : []),
    ...(unsized.length > 0 ? [tooOld] : []),
  ];
}

/**
 * Why runs that can only be meant to compare machines cannot: they have one policy and several
 * presets, one with DRAM, and a workload's size differs between them. Otherwise `undefined`.
 */
export function machineRefusal(comparison: Comparison): string | undefined {
  const { runs, standings } = comparison;
  if (standings.length > 1 || distinct(runs.map(presetOf)).length < 2 || !runs.some(hasDram)) {
    return undefined;
  }
  const { mismatches } = rankMachines(comparison);
  return mismatches.length > 0 ? visible(describe(comparison, mismatches)) : undefined;
}
