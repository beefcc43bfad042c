import type { UseRecording } from './use-plan.js';
import { summarizeUse } from './use-summary.js';

const SEEN = {
  referenced:
    "Use was seen through clear_refs and smaps, which count each mapping's touched pages but do " +
    'not name them.',
  idle: 'Use was seen through idle-page tracking, which names the pages touched between samples.',
  damon: 'Use was seen through clear_refs and smaps, and DAMON named the busy regions.',
};

const rounded = (value: number): number => Number(value.toPrecision(2));

/** Which method was used, and what it cannot see. */
export function useNote(recording: UseRecording): string {
  const { method, cpuSeconds, watchedShare, longestWindowSeconds } = summarizeUse(recording);
  const time = `${rounded(cpuSeconds)} s of CPU time`;
  if (recording.method === 'exact')
    return `Its references were traced. Untraced, it takes ${time}.`;
  return (
    `${SEEN[method as keyof typeof SEEN]} It was watched for ${Math.round(100 * watchedShare)}% of ` +
    `its ${time}, in windows of up to ${rounded(longestWindowSeconds)} s.` +
    (recording.flushesTlb ? '' : ' A page was not seen for as long as it stayed in the TLB.')
  );
}
