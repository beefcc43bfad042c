import type { RunResult } from '@mxtlab/simulator';
import { heatMap } from '../figures/heat-map.js';
import { paretoFigure } from '../figures/pareto-figure.js';
import { compareRuns, type Comparison } from '../statistics/compare-runs.js';
import { distinct } from '../statistics/group-by.js';
import { speedGrids } from '../statistics/speed-grid.js';
import { tradeOffs } from '../statistics/trade-off.js';
import { BASELINE, hasController, hasDram } from '../statistics/trial.js';
import { comparisonTable } from '../tables/comparison-table.js';
import { pagingTable } from '../tables/paging-table.js';
import { processTable } from '../tables/process-table.js';
import { rankingTable } from '../tables/ranking-table.js';
import { reserveTable } from '../tables/reserve-table.js';
import { element } from '../text/markup.js';
import { counted, policyName, settingNamer } from '../text/phrases.js';
import { failures, notes } from '../text/remarks.js';
import { verdict } from '../text/verdict.js';
import { packAll } from '../timelines/packing.js';
import { timelineOf } from '../timelines/timeline.js';
import { captions } from './captions.js';
import type { Charts } from './page-data.js';
import { page } from './page.js';
import { bullets, chooser, controls, figureView, pair, section } from './parts.js';
import { tableView } from './table-view.js';
import { firstChoice, timelineView } from './timeline-view.js';

const TITLE = 'mxtlab report';

/** The timelines get what the rest of the data leaves of this, which keeps a page under 10 MB. */
const DATA_BYTES = 8e6;

function scopeOf({ runs, standings }: Comparison): string {
  const kinds = (field: 'workload' | 'machine' | 'seed') =>
    counted(distinct(runs.map((run) => run[field])).length, field);
  const policies = counted(standings.length, 'policy', 'policies');
  return `${counted(runs.length, 'run')}: ${policies}, ${kinds('workload')}, ${kinds('machine')}, ${kinds('seed')}.`;
}

/** One HTML page that needs no network. The same runs always give the same text. */
export function renderReport(results: readonly RunResult[]): string {
  const comparison = compareRuns(results);
  const { runs, standings } = comparison;
  const headline = element('p', { class: 'verdict' }, verdict(comparison));
  if (runs.length === 0) return page(TITLE, headline, { tables: [] });

  const name = settingNamer(runs);
  const tables = [rankingTable, comparisonTable, processTable, reserveTable, pagingTable].map(
    (tableOf) => tableOf(comparison),
  );
  const summaries = { tradeOffs: tradeOffs(comparison), grids: speedGrids(comparison) };
  const { packed, thinnedTo } = packAll(
    runs.map((run) => timelineOf(run, name(run))),
    DATA_BYTES - JSON.stringify([tables, summaries]).length,
  );
  const charts: Charts = {
    ...summaries,
    policies: standings
      .toSorted((a, b) => Number(b.policy === BASELINE) - Number(a.policy === BASELINE))
      .map(policyName),
    timelines: packed,
    firstSetting: name(runs.find((run) => run.summary.policyActed) ?? runs[0]!),
  };
  const tableSection = (at: number, help: string) =>
    section(tables[at]!.title, help, tableView(tables[at]!, at));
  const thinned = thinnedTo ? ` ${captions.thinned(thinnedTo)}` : '';
  const safety =
    charts.tradeOffs[0] &&
    section(
      'Safety against speed',
      captions.pareto,
      controls(
        chooser(
          'scope',
          'Workload',
          charts.tradeOffs.map(({ scope }) => scope),
        ),
      ),
      figureView(paretoFigure(charts.tradeOffs[0], charts.policies), 'pareto'),
    );
  const strategies = section(
    'Strategy heat map',
    captions.heatMap,
    controls(
      chooser(
        'grid',
        'Show',
        charts.grids.map((grid) => grid.name),
      ),
    ),
    figureView(heatMap(charts.grids[0]!), 'heat-map'),
  );
  const body = [
    headline,
    element('p', { class: 'help' }, scopeOf(comparison)),
    bullets(failures(comparison), 'failures'),
    tableSection(0, captions.ranking),
    bullets(notes(comparison), 'notes'),
    runs.some(hasDram) && tableSection(4, captions.paging),
    safety ? pair(safety, strategies) : standings.length > 1 && strategies,
    section(
      'Timelines',
      captions.timelines + thinned,
      element('div', { id: 'timelines' }, timelineView(charts, firstChoice(charts))),
    ),
    tableSection(1, captions.comparison),
    tableSection(2, captions.processes),
    runs.some(hasController) && tableSection(3, captions.reserve),
  ];
  return page(TITLE, body, { tables, charts });
}
