import { overlayFigure } from '../figures/overlay-figure.js';
import { pens } from '../figures/pens.js';
import type { Twins } from '../statistics/engines.js';
import { twinNamer } from '../text/agreement.js';
import { type Content, element } from '../text/markup.js';
import { thin } from '../timelines/packing.js';
import { timelineOf } from '../timelines/timeline.js';
import { figureView, pair } from '../views/parts.js';

export const MOST_DRAWN = 6;
const MOST_SAMPLES = 400;

/** Both engines' timelines of a run in one figure, those that disagree first. */
export function agreementView(twins: readonly Twins[]): Content {
  const name = twinNamer(twins);
  const views = twins
    .toSorted((a, b) => Math.sign(b.differences.length) - Math.sign(a.differences.length))
    .slice(0, MOST_DRAWN)
    .map((each) => {
      const lines = (['linux', 'model'] as const).map((engine, at) => {
        const timeline = timelineOf(each[engine]);
        return {
          ...timeline,
          samples: thin(timeline.samples, MOST_SAMPLES),
          policy: engine,
          pen: pens[at]!,
        };
      });
      const title = `Both engines: ${name(each)}`;
      return [element('h3', {}, name(each)), figureView(overlayFigure(lines, undefined, title))];
    });
  return views.flatMap((view, at) => (at % 2 === 0 ? [pair(view, views[at + 1])] : []));
}
