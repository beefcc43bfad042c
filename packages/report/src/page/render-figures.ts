import type { RunResult } from '@mxtlab/simulator';
import { deathFigure } from '../death/death-figure.js';
import { type Figure, svgFile } from '../figures/figure.js';
import { heatMap } from '../figures/heat-map.js';
import { overlayFigure } from '../figures/overlay-figure.js';
import { paretoFigure } from '../figures/pareto-figure.js';
import { pens } from '../figures/pens.js';
import { runFigure } from '../figures/run-figure.js';
import { savingFigure } from '../savings/saving-figure.js';
import { savingPlots } from '../savings/saving-plots.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { distinct } from '../statistics/group-by.js';
import { saysAnything } from '../figures/speed-grid.js';
import { sweepFigures } from '../sweeps/sweep-figures.js';
import { fileStem } from '../text/file-name.js';
import { settingNamer } from '../text/phrases.js';
import { unpack } from '../timelines/packing.js';
import { chartsOf } from './charts.js';
import { deathsToShow } from './death-view.js';
import type { Charts } from '../views/page-data.js';
import { firstChoice, offers } from '../views/timeline-view.js';

/** Each workload's timeline as the page first shows it. */
function timelineFigures(charts: Charts): Figure[] {
  const first = firstChoice(charts);
  return distinct(charts.timelines.map(({ setting }) => setting)).flatMap((setting) => {
    const runs = offers(charts, { ...first, setting })
      .runs.filter(({ policy }) => first.overlaid.includes(policy))
      .map((run) => ({ ...unpack(run), pen: pens[first.overlaid.indexOf(run.policy)]! }))
      .filter(({ samples }) => samples.length > 0);
    return runs.length > 1 ? overlayFigure(runs) : runs.map((run) => runFigure(run));
  });
}

/**
 * The report's figures as SVG, by file name. One that ends in `.column.svg` is 3⅓ inches wide, for
 * a column of a paper, and any other is for 7 inches. The text of both is then 8 points.
 */
export function renderFigures(results: readonly RunResult[]): Record<string, string> {
  const comparison = compareRuns(results);
  const { runs, standings } = comparison;
  if (runs.length === 0) return {};
  const { charts } = chartsOf(comparison, Infinity);
  const name = settingNamer(runs);
  const compared = [
    ...charts.tradeOffs
      .filter(({ positions }) => positions[0])
      .map((each) => paretoFigure(each, charts.policies)),
    ...charts.grids.filter(saysAnything).map(heatMap),
  ];
  const figures = [
    ...savingPlots(comparison).map(savingFigure),
    ...(standings.length > 1 ? compared : []),
    ...charts.sweeps.flatMap(sweepFigures),
    ...timelineFigures(charts),
    ...deathsToShow(runs).map((death) => deathFigure(death, name(death))),
  ];
  const files: Record<string, string> = {};
  for (const { title, svg, column } of figures) {
    let stem = fileStem(title);
    for (let copy = 2; `${stem}.column.svg` in files; copy++) stem = `${fileStem(title)}-${copy}`;
    if (column) files[`${stem}.svg`] = svgFile(svg);
    files[`${stem}.column.svg`] = svgFile(column ?? svg);
  }
  return files;
}
