import type { RunResult } from '@mxtlab/simulator';
import { heatMap } from '../figures/heat-map.js';
import { paretoFigure } from '../figures/pareto-figure.js';
import { byEngine, compareRuns, type Comparison } from '../statistics/compare-runs.js';
import { isOnLinux, twinsOf } from '../statistics/engines.js';
import { distinct } from '../statistics/group-by.js';
import { hasController, hasDram, hasTier } from '../statistics/machine-kind.js';
import { withShownNames } from '../statistics/shown-names.js';
import { saysAnything } from '../figures/speed-grid.js';
import { agreementTable } from '../tables/agreement-table.js';
import { shownComparison } from '../tables/comparison-table.js';
import { machineTable } from '../tables/machine-table.js';
import { pagingTable } from '../tables/paging-table.js';
import { processTable } from '../tables/process-table.js';
import { rankingTables } from '../tables/ranking-table.js';
import { reserveTable } from '../tables/reserve-table.js';
import { savingTable } from '../tables/saving-table.js';
import { tierTable } from '../tables/tier-table.js';
import { agreementVerdict, unlikeInputs } from '../text/agreement.js';
import { element } from '../text/markup.js';
import { baselineName, counted, settingNamer } from '../text/phrases.js';
import { asides, cautions, failures } from '../text/remarks.js';
import { saversIn } from '../text/saving-clause.js';
import { machineVerdict, verdict } from '../text/verdict.js';
import { agreementView, MOST_DRAWN } from './agreement-view.js';
import { captions } from './captions.js';
import { chartsOf } from './charts.js';
import { deathsToShow, deathsView, MOST_DEATHS } from './death-view.js';
import { page } from './page.js';
import {
  bullets,
  chooser,
  controls,
  figureView,
  notesSection,
  pair,
  section,
} from '../views/parts.js';
import { runPage } from './run-page.js';
import { sweepView } from '../views/sweep-view.js';
import { tableView } from '../views/table-view.js';
import { firstChoice, timelineView } from '../views/timeline-view.js';
import { MOST_PLOTS, savingView } from './saving-view.js';

const TITLE = 'mxtlab report';

/** The timelines get what the rest of the data leaves of this, which keeps a page under 10 MB. */
const DATA_BYTES = 7e6;

function scopeOf({ runs, standings }: Comparison, results: readonly RunResult[]): string {
  const kinds = (field: 'workload' | 'machine' | 'seed') =>
    counted(distinct(results.map((run) => run[field])).length, field);
  const policies = counted(standings.length, 'policy', 'policies');
  return `This report covers ${counted(runs.length, 'run')}: ${policies}, ${kinds('workload')}, ${kinds('machine')} and ${kinds('seed')}.`;
}

/** One HTML page that needs no network. The same runs always give the same text. */
export function renderReport(results: readonly RunResult[]): string {
  const comparison = compareRuns(results);
  const { runs, standings } = comparison;
  const size = saversIn(comparison).length > 1 ? 'verdict long' : 'verdict';
  const headline = element('p', { class: size }, verdict(comparison));
  if (runs.length === 0) return page(TITLE, headline, { tables: [] });
  if (runs.length === 1) return runPage(TITLE, comparison);

  const name = settingNamer(runs);
  const twins = twinsOf(withShownNames(results));
  const [ranking, modelRanking] = rankingTables(comparison);
  const lead = byEngine(comparison)[0]!;
  const byName = {
    ranking: ranking!,
    comparison: shownComparison(comparison),
    processes: processTable(comparison),
    reserve: reserveTable(comparison),
    paging: pagingTable(comparison),
    tier: tierTable(comparison),
    machines: machineTable(comparison),
  };
  const agreement = agreementTable(twins);
  const savings = savingTable(comparison);
  const hasSavings = savings.rows.length > 0;
  const tables = [
    ...Object.values(byName),
    ...(modelRanking ? [modelRanking, agreement] : []),
    ...(hasSavings ? [savings] : []),
  ];
  const { charts, thinnedTo } = chartsOf(comparison, DATA_BYTES - JSON.stringify(tables).length);

  const tableSection = (key: keyof typeof byName, more = '') =>
    section(
      byName[key].title,
      captions[key].replace(/\bpaper\b/g, baselineName(runs)) + more,
      tableView(byName[key], tables.indexOf(byName[key])),
    );
  const onLinux = modelRanking ? ' on Linux' : '';
  const agreed = agreementVerdict(twins);
  const engines = modelRanking && [
    section(modelRanking.title, '', tableView(modelRanking, tables.indexOf(modelRanking))),
    agreed &&
      section(
        agreement.title,
        captions.agreement(MOST_DRAWN),
        bullets(unlikeInputs(twins), 'notes'),
        tableView(agreement, tables.indexOf(agreement)),
        agreementView(twins),
      ),
  ];
  const onMachines = machineVerdict(comparison);
  const machines = byName.machines.rows.length > 0 && tableSection('machines');
  const paging = runs.some(hasDram) && tableSection('paging');
  const thinned = thinnedTo ? ` ${captions.thinned(thinnedTo)}` : '';
  const safety =
    charts.tradeOffs[0]?.positions[0] &&
    section(
      `Safety against speed${onLinux}`,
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
  const strategies =
    standings.length > 1 &&
    saysAnything(charts.grids[0]!) &&
    section(
      `Strategy heat map${onLinux}`,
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
  const deaths = deathsToShow(runs);
  const [sweep] = charts.sweeps;
  const sweeps =
    sweep &&
    section(
      'Sweeps',
      captions.sweeps,
      controls(
        chooser(
          'parameter',
          'Parameter',
          charts.sweeps.map((each) => each.name),
        ),
      ),
      sweepView(sweep),
    );
  const body = [
    headline,
    onMachines && element('p', { class: 'verdict long' }, onMachines),
    agreed && element('p', { class: 'verdict long' }, agreed),
    element('p', { class: 'help' }, scopeOf(comparison, results)),
    bullets(failures(comparison), 'failures'),
    bullets(cautions(comparison), 'notes'),
    hasSavings &&
      section(
        savings.title,
        captions.savings(MOST_PLOTS),
        tableView(savings, tables.indexOf(savings)),
        savingView(comparison),
      ),
    standings.length === 1 && machines,
    tableSection('ranking', lead.standings[0]!.speedVsFastest && captions.survivors),
    engines,
    standings.length > 1 && machines,
    sweeps,
    !safety && paging,
    safety && strategies ? pair(safety, strategies) : safety || strategies,
    section(
      'Timelines',
      captions.timeline(runs.some(hasController)) + captions.timelines + thinned,
      element('div', { id: 'timelines' }, timelineView(charts, firstChoice(charts))),
    ),
    deaths.length > 0 &&
      section('Last moments', captions.deaths(MOST_DEATHS), deathsView(deaths, name)),
    runs.some(hasTier) && tableSection('tier'),
    safety && paging,
    tableSection('comparison'),
    tableSection('processes'),
    runs.some((run) => hasController(run) && !isOnLinux(run)) &&
      tableSection('reserve', runs.some(hasTier) ? captions.fences : ''),
    notesSection(asides(comparison)),
  ];
  return page(TITLE, body, { tables, charts });
}
