import { PAGE_BYTES } from '../../../step.js';
import type { Method } from '../format.js';
import { perRecording } from '../per-recording.js';
import { meanOver, spansOf, type UseRecording, workingSet } from './use-plan.js';

const WINDOW_SECONDS = [0.01, 0.1, 1, 10, 100, 1000];

/** What a recording saw of its program's use of memory. */
export interface UseSummary {
  readonly method: Method;
  readonly cpuSeconds: number;
  /** An estimate of the CPU time that being watched added to that. */
  readonly costSeconds: number;
  /** The share of that time in which touches were counted. The rest is taken to be like it. */
  readonly watchedShare: number;
  /** In CPU time. */
  readonly longestWindowSeconds: number;
  /** Memory touched again within a window of CPU time, averaged over the run. */
  readonly workingSet: readonly { readonly seconds: number; readonly bytes: number }[];
  /** The most that was in huge pages. */
  readonly hugeBytes: number;
  /** Memory beyond the recorded peak that was gone before it could be read. */
  readonly unreadBytes: number;
}

function summaryOf(recording: UseRecording): UseSummary {
  const { samples, method, peakPages } = recording;
  const spans = spansOf(recording);
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const most = (values: number[]) => values.reduce((top, value) => Math.max(top, value), 0);
  const windows = samples.map(({ looks }) => looks.at(-1) ?? 0);
  const watched = sum(samples.map(({ watchedSeconds }, at) => watchedSeconds ?? windows[at]!));
  const cpuSeconds = sum(spans.map(({ seconds }) => seconds));
  const pagesWithin = (seconds: number) =>
    Math.round(meanOver(spans, (span) => Math.min(peakPages, workingSet(span, seconds))));
  return {
    method: method as Method,
    cpuSeconds,
    costSeconds: sum(samples.map(({ costSeconds }) => costSeconds)),
    watchedShare: cpuSeconds > 0 ? Math.min(1, watched / cpuSeconds) : 1,
    longestWindowSeconds: most(windows),
    workingSet: WINDOW_SECONDS.filter((seconds) => seconds <= most(windows)).map((seconds) => ({
      seconds,
      bytes: pagesWithin(seconds) * PAGE_BYTES,
    })),
    unreadBytes: (samples.at(-1)?.unreadPages ?? 0) * PAGE_BYTES,
    hugeBytes: most(samples.map(({ hugePages }) => hugePages)) * PAGE_BYTES,
  };
}

export const summarizeUse = perRecording(summaryOf);
