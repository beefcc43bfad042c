import type { Range } from '../figures/scale.js';
import type { Charts } from '../views/page-data.js';
import { firstChoice, offers, timelineView, type Choice } from '../views/timeline-view.js';
import { sourceOf } from '../text/markup.js';
import { onAction } from './actions.js';
import { enableBrush } from './brush.js';

export function enableTimelines(view: HTMLElement, charts: Charts): void {
  let choice = firstChoice(charts);

  function change(changes: Partial<Choice>): void {
    choice = { ...choice, ...changes };
    const focused = document.activeElement?.id;
    const scrolled = view.querySelector('.boxes')?.scrollTop ?? 0;
    view.innerHTML = sourceOf(timelineView(charts, choice));
    view.querySelector('.boxes')?.scrollTo(0, scrolled);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  const zoomTo = ([from, to]: Range) => to > from && change({ zoom: [from, to] });
  const typed = (id: string, otherwise: number) => {
    const { valueAsNumber } = document.getElementById(id) as HTMLInputElement;
    return Number.isNaN(valueAsNumber) ? otherwise : valueAsNumber;
  };

  function apply({ id, value, checked }: HTMLInputElement): void {
    const { settings, seeds, runs } = offers(charts, choice);
    const at = Number(value);
    if (id === 'setting') change({ setting: settings[at]!, zoom: undefined });
    else if (id === 'seed') change({ seed: seeds[at] });
    else if (id === 'detailed') change({ detailed: runs[at]!.policy });
    else if (id === 'from' || id === 'to') {
      zoomTo([typed('from', 0), typed('to', Number(view.querySelector('svg')!.dataset.to))]);
    } else {
      const { policy } = runs[at]!;
      const others = choice.overlaid.filter(
        (each) => each !== policy && runs.some((run) => run.policy === each),
      );
      change({ overlaid: checked ? [...others, policy] : others });
    }
  }

  // A field reports its change while losing the focus, which must arrive before the redraw.
  view.addEventListener('change', ({ target }) => setTimeout(apply, 0, target));
  view.addEventListener('dblclick', ({ target }) => {
    if ((target as Element).closest('.drawing')) change({ zoom: undefined });
  });
  onAction(view, 'unzoom', () => change({ zoom: undefined }));
  enableBrush(view, zoomTo);
}
