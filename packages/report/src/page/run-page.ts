import { isDeath } from '../death/last-stretch.js';
import type { Comparison } from '../statistics/compare-runs.js';
import { hasController, hasDram, hasTier } from '../statistics/machine-kind.js';
import { isRelative, shownComparison } from '../tables/comparison-table.js';
import { pagingTable } from '../tables/paging-table.js';
import { processTable } from '../tables/process-table.js';
import { reserveTable } from '../tables/reserve-table.js';
import { savingTable } from '../tables/saving-table.js';
import { type Table, withColumns } from '../tables/table.js';
import { tierTable } from '../tables/tier-table.js';
import { whereRun } from '../text/agreement.js';
import { ENDINGS } from '../text/endings.js';
import { element } from '../text/markup.js';
import { policyName } from '../text/phrases.js';
import { asides, cautions, failures } from '../text/remarks.js';
import { captions } from './captions.js';
import { chartsOf } from './charts.js';
import { deathView, stackView } from './death-view.js';
import { page } from './page.js';
import { bullets, notesSection, section } from '../views/parts.js';
import { tableView } from '../views/table-view.js';
import { firstChoice, timelineView } from '../views/timeline-view.js';

/** Without the columns that have no figure, or that need another run. */
const trimmed = (table: Table): Table =>
  withColumns(
    table,
    ({ heading }, at) => table.rows.some((row) => row[at] !== null) && !isRelative(heading),
  );

/** The page of a single run. If that died, the page opens on its last moments. */
export function runPage(title: string, comparison: Comparison): string {
  const run = comparison.runs[0]!;
  const { outcome, summary, timeline } = run;
  const { charts } = chartsOf(comparison, Infinity);
  const isMeasured = timeline.length > 1;
  const completed = outcome === 'completed';
  const offered: [Table, string, boolean][] = [
    [{ ...shownComparison(comparison), title: 'The run' }, '', true],
    [savingTable(comparison), '', completed],
    [tierTable(comparison), '', completed && hasTier(run)],
    [pagingTable(comparison), '', completed && hasDram(run)],
    [processTable(comparison), captions.processes, true],
    [reserveTable(comparison), captions.reserve, true],
  ];
  const shown = offered.filter(([{ rows }, , applies]) => isMeasured && applies && rows.length > 0);
  const tables = shown.map(([table]) => trimmed(table));
  const peak =
    isMeasured && hasController(run)
      ? `Utilization, the share of physical memory in use, peaked at ${summary.peakUtilization.toFixed(3)}. `
      : '';
  const ending = completed ? 'completed' : `ended as ${outcome}`;
  const headline =
    `The run of ${run.workload} under the policy ${policyName(run)} ${ending} after ${summary.seconds.toFixed(3)} s.` +
    (completed ? '' : ` ${ENDINGS[outcome]}`);
  const body = [
    element('p', { class: 'verdict' }, headline),
    element(
      'p',
      { class: 'help' },
      `${peak}This is one run ${whereRun([run])}, on the machine ${run.machine}, with seed ${run.seed}.`,
    ),
    bullets(failures(comparison), 'failures'),
    stackView(run),
    bullets(cautions(comparison), 'notes'),
    isDeath(run) && section('Last moments', '', deathView(run)),
    isMeasured &&
      section(
        'The whole run',
        captions.timeline(hasController(run)),
        element('div', { id: 'timelines' }, timelineView(charts, firstChoice(charts))),
      ),
    tables.map((table, at) => section(table.title, shown[at]![1], tableView(table, at))),
    notesSection(asides(comparison)),
  ];
  return page(title, body, { tables, charts });
}
