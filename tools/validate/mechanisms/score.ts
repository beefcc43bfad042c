import type { Outcome } from '@mxtlab/simulator';
import type { MechanismCase } from './cases.js';
import type { Figures } from './runs.js';

export const TARGET = { outcomes: 0.9, peak: 0.015, pages: 0.25, pagesShare: 0.8 };

/** 1 MiB, which is under 1% of the guest's memory. A count below it on both sides is not compared. */
const LEAST_PAGES = 256;

/** One case. Each side is the mean of its runs, with every outcome that they had. */
export interface MechanismRow {
  readonly of: MechanismCase;
  readonly linux: Side;
  readonly model: Side;
  readonly sameOutcome: boolean;
  /** The model's peak less Linux's. */
  readonly peakError: number;
  /** Of pages in and of pages out, as shares of Linux's. Only of a case that completed on both. */
  readonly pageErrors: readonly number[];
}

type Side = Omit<Figures, 'outcome'> & { readonly outcomes: readonly Outcome[] };

function sideOf(runs: readonly Figures[]): Side {
  const mean = (key: 'peak' | 'pagesIn' | 'pagesOut') =>
    runs.reduce((sum, run) => sum + run[key], 0) / runs.length;
  const outcomes = [...new Set(runs.map(({ outcome }) => outcome))];
  return { outcomes, peak: mean('peak'), pagesIn: mean('pagesIn'), pagesOut: mean('pagesOut') };
}

export function rowOf(
  of: MechanismCase,
  boots: readonly Figures[],
  predicted: readonly Figures[],
): MechanismRow {
  const [linux, model] = [sideOf(boots), sideOf(predicted)];
  const outcomes = new Set([...linux.outcomes, ...model.outcomes]);
  const sameOutcome = outcomes.size === 1;
  const counts = sameOutcome && outcomes.has('completed') ? (['pagesIn', 'pagesOut'] as const) : [];
  const pageErrors = counts
    .filter((count) => Math.max(linux[count], model[count]) >= LEAST_PAGES)
    .map((count) => model[count] / Math.max(1, linux[count]) - 1);
  return { of, linux, model, sameOutcome, peakError: model.peak - linux.peak, pageErrors };
}

/** Peaks are those of every case, so a wrong outcome counts against them too. */
export function scoreOf(rows: readonly MechanismRow[]) {
  const pageErrors = rows.flatMap((row) => row.pageErrors).map(Math.abs);
  const peakErrors = rows.map((row) => Math.abs(row.peakError));
  const score = {
    cases: rows.length,
    sameOutcome: rows.filter((row) => row.sameOutcome).length,
    nearPeaks: peakErrors.filter((error) => error <= TARGET.peak).length,
    worstPeak: Math.max(0, ...peakErrors),
    counts: pageErrors.length,
    nearCounts: pageErrors.filter((error) => error <= TARGET.pages).length,
  };
  const missed = [
    score.sameOutcome < TARGET.outcomes * score.cases && 'outcomes',
    score.nearPeaks < score.cases && 'peaks',
    score.nearCounts < TARGET.pagesShare * score.counts && 'pages',
  ].filter((target) => target !== false);
  return { ...score, missed };
}
