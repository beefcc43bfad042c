import { svgFile } from '../figures/figure.js';
import { heatMap } from '../figures/heat-map.js';
import { paretoFigure } from '../figures/pareto-figure.js';
import type { Charts } from '../views/page-data.js';
import { figureView } from '../views/parts.js';
import { sweepView } from '../views/sweep-view.js';
import type { Markup } from '../text/markup.js';
import { onAction, save } from './actions.js';

function saveSvg(svg: SVGElement, extension: string): void {
  const file = svgFile({ source: new XMLSerializer().serializeToString(svg) });
  save(svg.getAttribute('aria-label')!, extension, 'image/svg+xml', file);
}

export function enableSaving(): void {
  onAction(document, 'svg', (button) =>
    saveSvg(button.closest('figure')!.querySelector('svg')!, 'svg'),
  );
  onAction(document, 'column', (button) => {
    const { content } = button.closest('figure')!.querySelector('template')!;
    saveSvg(content.querySelector('svg')!, 'column.svg');
  });
}

function follow(chooserId: string, figureId: string, draw: (index: number) => Markup): void {
  const chooser = document.getElementById(chooserId) as HTMLSelectElement | null;
  chooser?.addEventListener('change', () => {
    document.getElementById(figureId)!.outerHTML = draw(chooser.selectedIndex).source;
  });
}

export function enableChoosers({ tradeOffs, grids, sweeps, policies }: Charts): void {
  follow('scope', 'pareto', (index) =>
    figureView(paretoFigure(tradeOffs[index]!, policies), 'pareto'),
  );
  follow('grid', 'heat-map', (index) => figureView(heatMap(grids[index]!), 'heat-map'));
  follow('parameter', 'sweep', (index) => sweepView(sweeps[index]!));
}
