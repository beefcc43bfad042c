import { barFigure } from '../figures/bar-figure.js';
import type { Figure } from '../figures/figure.js';
import { overlayFigure } from '../figures/overlay-figure.js';
import { pens } from '../figures/pens.js';
import { ratioFigure } from '../figures/ratio-figure.js';
import { runFigure } from '../figures/run-figure.js';
import { page } from '../page/page.js';
import { figureView, section } from '../views/parts.js';
import { tableView } from '../views/table-view.js';
import { paragraph, toText } from '../tables/to-text.js';
import { element } from '../text/markup.js';
import { timelineOf } from '../timelines/timeline.js';
import { claimTable, ROLES, tally } from './claims.js';
import type { Drawing, Reproduction } from './reproduction.js';

function draw(drawing: Drawing): Figure {
  switch (drawing.kind) {
    case 'run':
      return runFigure(timelineOf(drawing.run));
    case 'overlay':
      return overlayFigure(drawing.runs.map((run, at) => ({ ...timelineOf(run), pen: pens[at]! })));
    case 'ratio':
      return ratioFigure(timelineOf(drawing.run), drawing.levels, drawing.zoom);
    case 'bars':
      return barFigure(drawing);
  }
}

/** The page of `mxtlab reproduce`. */
export function renderReproduction(reproductions: readonly Reproduction[]): string {
  const parts = reproductions.map((each) => ({ ...each, claimed: claimTable(each) }));
  const tables = parts.flatMap((part) => [part.claimed, ...part.tables]);
  const body = [
    element('p', { class: 'verdict' }, tally(reproductions)),
    element('p', { class: 'help' }, ROLES),
    parts.map((part) =>
      section(
        part.title,
        part.method,
        tableView(part.claimed, tables.indexOf(part.claimed)),
        part.drawings.map((drawing) => figureView(draw(drawing))),
        part.tables.map((table) => [
          element('h3', {}, table.title),
          tableView(table, tables.indexOf(table)),
        ]),
      ),
    ),
  ];
  return page('mxtlab: Abali and Franke (2000), run again', body, { tables });
}

/** The same for an 80-column terminal, without the drawings. */
export const renderReproductionText = (reproductions: readonly Reproduction[]): string =>
  [
    paragraph(tally(reproductions)),
    paragraph(ROLES),
    ...reproductions.flatMap((each) => [
      paragraph(each.title) + paragraph(each.method),
      toText(claimTable(each)),
      ...each.tables.map((table) => paragraph(table.title) + toText(table)),
    ]),
  ].join('\n');
