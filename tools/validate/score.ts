import type { Case } from './cases.js';
import { type Boot, COUNTS } from './measure.js';
import { predict } from './predict.js';

/** About 1% of the guest's memory. A count that is under it on both sides is not compared. */
const LEAST_PAGES = 128;

export const TARGET = { share: 0.85, near: 0.2, far: 0.5, zram: 0.03 };

/** One count of one case. */
export interface Row {
  readonly of: Case;
  readonly count: (typeof COUNTS)[number];
  /** Over Linux's boots. */
  readonly least: number;
  readonly most: number;
  readonly mean: number;
  readonly model: number;
  /** How far the model is from the mean of the boots, as a share of that. */
  readonly error: number;
}

const meanOf = (counts: readonly number[]): number =>
  counts.reduce((sum, count) => sum + count, 0) / counts.length;

export const errorOf = (model: number, measured: readonly number[]): number =>
  model / Math.max(1, meanOf(measured)) - 1;

export function rowsOf(of: Case, boots: readonly Boot[]): Row[] {
  const mean = (key: keyof Boot) => Math.round(meanOf(boots.map((boot) => boot[key] ?? 0)));
  const predicted = predict(of, {
    totalPages: mean('totalPages'),
    freePages: mean('freePages'),
    lowerFreePages: mean('lowerFreePages'),
  });
  return COUNTS.flatMap((count) => {
    const measured = boots.map((boot) => boot[count] ?? 0);
    const [least, most, model] = [Math.min(...measured), Math.max(...measured), predicted[count]];
    if (Math.max(most, model) < LEAST_PAGES) return [];
    return [
      { of, count, least, most, mean: meanOf(measured), model, error: errorOf(model, measured) },
    ];
  });
}

/** The target is for the counts of swap and of moves between nodes. A file's reads are shown beside them. */
export function scoreOf(rows: readonly Row[]) {
  const errors = rows
    .filter(({ count }) => count !== 'fileReads')
    .map(({ error }) => Math.abs(error));
  const near = errors.filter((error) => error <= TARGET.near).length;
  const worst = Math.max(0, ...errors);
  const isMet = near >= TARGET.share * errors.length && worst <= TARGET.far;
  return { counts: errors.length, near, worst, isMet };
}
