import type { RunResult } from '@mxtlab/simulator';
import { compareRuns, type Comparison } from '../statistics/compare-runs.js';
import { type Twins, twinsOf } from '../statistics/engines.js';
import { withShownNames } from '../statistics/shown-names.js';
import { settingOf } from '../statistics/standing.js';
import { agreementTable } from '../tables/agreement-table.js';
import { shownComparison } from '../tables/comparison-table.js';
import { briefMachineTable, machineTable } from '../tables/machine-table.js';
import { pagingTable } from '../tables/paging-table.js';
import { processTable } from '../tables/process-table.js';
import { rankingTables } from '../tables/ranking-table.js';
import { reserveTable } from '../tables/reserve-table.js';
import { savingTable } from '../tables/saving-table.js';
import type { Table } from '../tables/table.js';
import { tierTable } from '../tables/tier-table.js';
import { toLatex } from '../tables/to-latex.js';
import { escapeMarkdown, toMarkdown } from '../tables/to-markdown.js';
import { paragraph, toText } from '../tables/to-text.js';
import { agreementVerdict, unlikeInputs } from '../text/agreement.js';
import { caveats, failures, labelled, notes, WARNING } from '../text/remarks.js';
import { machineVerdict, verdict } from '../text/verdict.js';

/** Past these a summary is no longer one; the HTML report holds everything. */
const MOST_ROWS = { text: 120, markdown: 400 };
const RANKING_ROWS = 20;
const MOST_REMARKS = 20;

function shortened(ranking: Table): Table {
  const rows = ranking.rows.slice(0, RANKING_ROWS);
  const title = `${ranking.title} (${rows.length} of ${ranking.rows.length}; the report has every table)`;
  return { ...ranking, title, rows };
}

const firstRows = (table: Table): Table =>
  table.rows.length > RANKING_ROWS ? shortened(table) : table;

function tablesOf(comparison: Comparison, twins: readonly Twins[], mostRows: number): Table[] {
  const { runs, trials, standings } = comparison;
  const pressed = new Set(runs.filter((run) => run.summary.policyActed).map(settingOf));
  // A lone process's figures repeat its run's, and where no policy acted they all tie.
  const shared = trials.filter(
    (trial) => pressed.has(settingOf(trial)) && trial.runs.some((run) => run.processes.length > 1),
  );
  if (trials.length > mostRows) {
    const savings = savingTable(comparison);
    return [
      ...(savings.rows.length > 0 ? [firstRows(savings)] : []),
      ...rankingTables(comparison).map(shortened),
    ];
  }
  return [
    savingTable(comparison),
    shownComparison(comparison),
    tierTable(comparison),
    pagingTable(comparison),
    processTable({ ...comparison, trials: shared }),
    reserveTable(comparison),
    ...(trials.length > standings.length ? rankingTables(comparison) : []),
    machineTable(comparison),
    agreementTable(twins),
  ].filter((table) => table.rows.length > 0);
}

const remarksOf = (comparison: Comparison, noted = notes(comparison)): string[] =>
  Object.entries({ Failed: failures(comparison), Note: noted }).flatMap(([kind, all]) =>
    all
      .slice(0, MOST_REMARKS)
      .concat(all.length > MOST_REMARKS ? `${all.length - MOST_REMARKS} more in the report.` : [])
      .map((remark) => labelled(kind, remark)),
  );

const joined = (blocks: readonly string[]): string => blocks.filter(Boolean).join('\n');

const verdictsOf = (comparison: Comparison, twins: readonly Twins[]): string[] =>
  [
    verdict(comparison),
    machineVerdict(comparison) ?? [],
    agreementVerdict(twins) ?? [],
    unlikeInputs(twins),
  ].flat();

/** The tables, failures and notes for an 80-column terminal, with the verdict last. */
export function renderText(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  return joined([
    ...tablesOf(comparison, twins, MOST_ROWS.text).map(
      (table) => paragraph(table.title) + toText(table),
    ),
    remarksOf(comparison)
      .map((remark) => paragraph(remark, '  '))
      .join(''),
    ...verdictsOf(comparison, twins).map((sentence) => paragraph(sentence)),
  ]);
}

/** One column fewer lets the headings stand on one line. */
const withoutProgress = (table: Table): Table => ({
  ...table,
  columns: table.columns.map((column) =>
    column.heading === 'least progress' ? { ...column, wideOnly: true } : column,
  ),
});

/** Only the rankings, savings, failures, warnings, caveats and verdicts of `renderText`. */
export function renderBriefText(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  const machines = briefMachineTable(comparison);
  const savings = firstRows(savingTable(comparison));
  const hasRanking = comparison.standings.length > 1 || machines.rows.length === 0;
  const rankings = rankingTables(comparison).map((whole, _, all) => {
    const ranking = shortened(whole);
    const isCut = ranking.rows.length < whole.rows.length;
    const title = isCut || all.length > 1 ? paragraph((isCut ? ranking : whole).title) : '';
    return title + toText(withoutProgress(ranking));
  });
  const warnings = notes(comparison).filter((note) => note.startsWith(WARNING));
  return [
    ...(hasRanking ? rankings : []),
    ...(savings.rows.length > 0 ? [paragraph(savings.title) + toText(savings)] : []),
    ...(machines.rows.length > 0 ? [toText(machines)] : []),
    ...remarksOf(comparison, [...caveats(comparison), ...warnings]).map((remark) =>
      paragraph(remark, '  '),
    ),
    ...verdictsOf(comparison, twins).map((sentence) => paragraph(sentence)),
  ].join('');
}

/** The verdict, failures, notes and tables as GitHub-flavoured Markdown. */
export function renderMarkdown(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  return joined([
    ...verdictsOf(comparison, twins).map((sentence) => `**${escapeMarkdown(sentence)}**\n`),
    remarksOf(comparison)
      .map((remark) => `- ${escapeMarkdown(remark)}\n`)
      .join(''),
    ...tablesOf(comparison, twins, MOST_ROWS.markdown).map(
      (table) => `### ${table.title}\n\n${toMarkdown(table)}`,
    ),
  ]);
}

/** The summary's tables, each as a LaTeX float that needs the booktabs package. */
export function renderLatex(runs: readonly RunResult[]): string {
  const tables = tablesOf(compareRuns(runs), twinsOf(withShownNames(runs)), MOST_ROWS.text);
  return joined(tables.map(toLatex));
}
