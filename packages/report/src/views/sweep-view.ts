import type { Sweep } from '../sweeps/find-sweeps.js';
import { sweepFigures } from '../sweeps/sweep-figures.js';
import { element, type Markup } from '../text/markup.js';
import { figureView } from './parts.js';

export function sweepView(sweep: Sweep): Markup {
  const views = sweepFigures(sweep).map((figure) => figureView(figure));
  const none = element('p', {}, 'A run died at every value, so there is nothing to plot.');
  return element('div', { id: 'sweep', class: 'small-figures' }, views.length > 0 ? views : none);
}
