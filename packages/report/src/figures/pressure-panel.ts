import { rateOf } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import type { Pen } from './pens.js';
import type { Range } from './scale.js';
import type { Panel } from './time-panel.js';

/** One panel, with a line for each run that shows its pressure, or none if no run does. */
export function pressurePanels(runs: readonly (Timeline & { pen: Pen })[], zoom?: Range): Panel[] {
  const lines = runs
    .filter(({ showsPressure }) => showsPressure)
    .map(({ samples, pen }) => ({
      pen,
      points: rateOf(samples, ({ pressureSeconds = 0 }) => 100 * pressureSeconds, zoom),
    }));
  return lines.length > 0
    ? [{ heading: 'Memory pressure', axis: '% of the time', height: 100, lines }]
    : [];
}
