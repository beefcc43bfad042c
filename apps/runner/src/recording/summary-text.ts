import type { RecordingSummary } from '@mxtlab/workloads/files';
import { quote } from '../slurm/scripts.js';

const inMiB = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

function describeUse({ use, exact }: RecordingSummary): string {
  if (exact)
    return `Every page was traced. Untraced, it takes ${exact.cpuSeconds.toFixed(1)} s of CPU time.`;
  if (!use) return 'Reads were not recorded.';
  const { method, cpuSeconds, watchedShare, workingSet } = use;
  const sets = workingSet.map(({ seconds, bytes }) => `${inMiB(bytes)} in ${seconds} s`);
  return (
    `Method ${method} watched ${Math.round(100 * watchedShare)}% of its ${cpuSeconds.toFixed(1)} s ` +
    `of CPU time.${sets.length > 0 ? ` It uses ${sets.join(', ')}.` : ''}`
  );
}

export function summaryText(summary: RecordingSummary, file: string): string {
  const { program, samples, seconds, peakBytes, meanRatio } = summary;
  const workload = `--workload ${quote(`recording:${file.replaceAll(',', '\\,')}`)}`;
  return (
    `Recorded ${program} for ${seconds.toFixed(1)} s in ${samples} sample${samples > 1 ? 's' : ''}: ` +
    `${inMiB(peakBytes)} at most, mean ratio ${meanRatio.toFixed(2)}.\n` +
    `${describeUse(summary)}\n` +
    `Size it: mxtlab capacity ${workload}\n` +
    `Replay it: mxtlab compare ${workload} --policy paper,none`
  );
}
