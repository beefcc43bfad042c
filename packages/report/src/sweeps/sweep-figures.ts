import type { Figure } from '../figures/figure.js';
import type { Sweep } from './find-sweeps.js';
import { sweepMap } from './sweep-map.js';
import { sweepPlot } from './sweep-plot.js';

/** A figure for each metric that is not 0 or absent throughout. */
export const sweepFigures = (sweep: Sweep): Figure[] =>
  [...sweep.metrics.keys()]
    .filter((metric) =>
      sweep.rows.some(({ points }) => points.some((it) => it?.figures[metric]?.value)),
    )
    .map((metric) => (sweep.rowParameter === undefined ? sweepPlot : sweepMap)(sweep, metric));
