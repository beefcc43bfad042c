import { rateOf, valuesOf } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import type { Pen } from './pens.js';
import type { Range } from './scale.js';
import type { Panel } from './time-panel.js';

/**
 * One panel, with a line for each run that shows its pressure, or none if no run does. In a crowd it
 * has running totals, which draw apart where rates would cross.
 */
export function pressurePanels(
  runs: readonly (Timeline & { pen: Pen })[],
  zoom?: Range,
  isCrowded = false,
): Panel[] {
  const lines = runs
    .filter(({ showsPressure }) => showsPressure)
    .map(({ samples, pen }) => ({
      pen,
      points: isCrowded
        ? valuesOf(samples, ({ pressureSeconds = 0 }) => pressureSeconds)
        : rateOf(samples, ({ pressureSeconds = 0 }) => 100 * pressureSeconds, zoom),
    }));
  const titles = isCrowded
    ? { heading: 'Memory pressure (running total)', axis: 'seconds' }
    : { heading: 'Memory pressure', axis: '% of the time' };
  return lines.length > 0 ? [{ ...titles, height: 100, lines }] : [];
}
