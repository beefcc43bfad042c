import { PAGE_BYTES } from '../../../step.js';
import { inMiB } from '../../sizing.js';
import { meanOver, type Span, type UseRecording, unresolvedPages } from './use-plan.js';
import { summarizeUse } from './use-summary.js';

/** Below these shares, the gaps in what was seen are worth a warning. */
const [LEAST_WATCHED, MOST_DOUBTED] = [0.5, 0.1];

const SEEN = {
  referenced:
    "Use was seen through clear_refs and smaps, which count each mapping's touched pages but do " +
    'not name them: beside those that changed, the replay picks them at random.',
  idle: 'Use was seen through idle-page tracking, which names the pages touched between samples.',
  damon:
    'Use was seen through clear_refs and smaps, and DAMON named the busy regions: it samples, so ' +
    'within and beyond those the replay picks pages at random.',
};

const rounded = (value: number): number => Number(value.toPrecision(2));

/** Which method was used, and what it and the replay cannot see. */
export function useNotes(recording: UseRecording, spans: readonly Span[], scale: number): string[] {
  const { method, cpuSeconds, watchedShare, longestWindowSeconds } = summarizeUse(recording);
  const windowSeconds = meanOver(spans, (span) => span.windowSeconds);
  const hotPages = meanOver(spans, (span) => Math.min(recording.peakPages, unresolvedPages(span)));
  const watched = `${Math.round(100 * watchedShare)}% of its ${rounded(cpuSeconds)} s of CPU time`;
  return [
    SEEN[method as keyof typeof SEEN],
    `It was watched for ${watched}, in windows of up to ${rounded(longestWindowSeconds)} s. ` +
      'The order of touches, and their number within a page, were not seen' +
      (recording.flushesTlb ? '.' : ', nor were pages for as long as they stayed in the TLB.'),
    `The replay touches a page at most once in ${rounded(1000 * windowSeconds)} ms, and no sooner ` +
      `than reuse was seen, so it may count too few faults below ${inMiB(scale * hotPages)} of memory.`,
    ...useWarnings(recording).map((warning) => `Warning: ${warning}.`),
  ];
}

export function useWarnings(recording: UseRecording): string[] {
  const { watchedShare, hugeBytes, unreadBytes } = summarizeUse(recording);
  const matters = (bytes: number) => bytes > MOST_DOUBTED * recording.peakPages * PAGE_BYTES;
  const size = (bytes: number) => inMiB(bytes / PAGE_BYTES);
  return [
    watchedShare < LEAST_WATCHED &&
      'most of the run went unwatched, and is taken to be like the rest; record a longer one',
    matters(unreadBytes) &&
      `the program held up to ${size(unreadBytes)} more than was recorded, which was gone before it could be read`,
    matters(hugeBytes) &&
      `${size(hugeBytes)} was in huge pages, where one touch counts for a whole one`,
  ].filter((warning) => warning !== false);
}
