import { savingFigure } from '../savings/saving-figure.js';
import { savingPlots } from '../savings/saving-plots.js';
import type { Comparison } from '../statistics/compare-runs.js';
import type { Content } from '../text/markup.js';
import { figureView, pair } from '../views/parts.js';

/** The table has the rest, and so does `--figures`. */
export const MOST_PLOTS = 12;

/** A figure for each workload and machine, two abreast. */
export function savingView(comparison: Comparison): Content {
  const views = savingPlots(comparison)
    .slice(0, MOST_PLOTS)
    .map((plot) => figureView(savingFigure(plot)));
  return views.map((view, at) => at % 2 === 0 && pair(view, views[at + 1]));
}
