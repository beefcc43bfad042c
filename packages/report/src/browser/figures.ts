import type { Figure } from '../figures/figure.js';
import { heatMap } from '../figures/heat-map.js';
import { paretoFigure } from '../figures/pareto-figure.js';
import type { Charts } from '../page/page-data.js';
import { figureView } from '../page/parts.js';
import { onAction, save } from './actions.js';

export function enableSaving(): void {
  onAction(document, 'svg', (button) => {
    const svg = button.closest('figure')!.querySelector('svg')!;
    const xml = new XMLSerializer().serializeToString(svg);
    const file = `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
    save(svg.getAttribute('aria-label')!, 'svg', 'image/svg+xml', file);
  });
}

function follow(chooserId: string, figureId: string, draw: (index: number) => Figure): void {
  const chooser = document.getElementById(chooserId) as HTMLSelectElement | null;
  chooser?.addEventListener('change', () => {
    const view = figureView(draw(chooser.selectedIndex), figureId);
    document.getElementById(figureId)!.outerHTML = view.source;
  });
}

export function enableChoosers({ tradeOffs, grids, policies }: Charts): void {
  follow('scope', 'pareto', (index) => paretoFigure(tradeOffs[index]!, policies));
  follow('grid', 'heat-map', (index) => heatMap(grids[index]!));
}
