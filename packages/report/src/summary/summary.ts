import type { RunResult } from '@mxtlab/simulator';
import { compareRuns, type Comparison } from '../statistics/compare-runs.js';
import { type Twins, twinsOf } from '../statistics/engines.js';
import { withShownNames } from '../statistics/shown-names.js';
import { settingOf } from '../statistics/standing.js';
import { agreementTable } from '../tables/agreement-table.js';
import { shownComparison } from '../tables/comparison-table.js';
import { briefMachineTable, machineTable } from '../tables/machine-table.js';
import { keysOf } from '../tables/key.js';
import { keyedTexts } from '../tables/keyed-text.js';
import { pagingTable } from '../tables/paging-table.js';
import { processTable } from '../tables/process-table.js';
import { rankingTables } from '../tables/ranking-table.js';
import { reserveTable } from '../tables/reserve-table.js';
import { savingTable } from '../tables/saving-table.js';
import type { Table } from '../tables/table.js';
import { tierTable } from '../tables/tier-table.js';
import { toLatex } from '../tables/to-latex.js';
import { escapeMarkdown, toMarkdown } from '../tables/to-markdown.js';
import { paragraph } from '../tables/to-text.js';
import { agreementVerdict, unlikeInputs } from '../text/agreement.js';
import { asides, cautions, failures, labelled } from '../text/remarks.js';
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
    ...(trials.length > standings.length ? rankingTables(comparison) : []),
    machineTable(comparison),
    agreementTable(twins),
    shownComparison(comparison),
    tierTable(comparison),
    pagingTable(comparison),
    processTable({ ...comparison, trials: shared }),
    reserveTable(comparison),
  ].filter((table) => table.rows.length > 0);
}

const remarksOf = (kind: string, all: readonly string[]): string[] =>
  all
    .slice(0, MOST_REMARKS)
    .concat(all.length > MOST_REMARKS ? `The report has ${all.length - MOST_REMARKS} more.` : [])
    .map((remark) => labelled(kind, remark));

/** What could change the verdict. */
const doubtsOf = (comparison: Comparison): string[] => [
  ...remarksOf('Failed', failures(comparison)),
  ...remarksOf('Note', cautions(comparison)),
];

const hanging = (remarks: readonly string[]): string =>
  remarks.map((remark) => paragraph(remark, '  ')).join('');

const listOf = (lines: readonly string[]): string =>
  lines.map((line) => `- ${escapeMarkdown(line)}\n`).join('');

const joined = (blocks: readonly string[]): string => blocks.filter(Boolean).join('\n');

const verdictsOf = (comparison: Comparison, twins: readonly Twins[]): string[] =>
  [
    verdict(comparison),
    machineVerdict(comparison) ?? [],
    agreementVerdict(twins) ?? [],
    unlikeInputs(twins),
  ].flat();

const answerOf = (comparison: Comparison, twins: readonly Twins[]): string[] => [
  ...verdictsOf(comparison, twins).map((sentence) => paragraph(sentence)),
  hanging(doubtsOf(comparison)),
];

/** For an 80-column terminal: the verdict, what could change it, the tables and the other notes. */
export function renderText(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  return joined([
    ...answerOf(comparison, twins),
    ...keyedTexts(tablesOf(comparison, twins, MOST_ROWS.text)),
    hanging(remarksOf('Note', asides(comparison))),
  ]);
}

/** One column fewer lets the headings stand on one line. */
const withoutProgress = (table: Table): Table => ({
  ...table,
  columns: table.columns.map((column) =>
    column.heading === 'least progress' ? { ...column, wideOnly: true } : column,
  ),
});

/** Only the verdicts of `renderText`, what could change them, and the rankings and savings. */
export function renderBriefText(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  const machines = briefMachineTable(comparison);
  const hasRanking = comparison.standings.length > 1 || machines.rows.length === 0;
  const tables = [
    firstRows(savingTable(comparison)),
    ...(hasRanking ? rankingTables(comparison).map(firstRows).map(withoutProgress) : []),
    machines,
  ].filter(({ rows }) => rows.length > 0);
  return joined([...answerOf(comparison, twins), ...keyedTexts(tables)]);
}

/** The same as `renderText`, with every column, as GitHub-flavoured Markdown. */
export function renderMarkdown(runs: readonly RunResult[]): string {
  const [comparison, twins] = [compareRuns(runs), twinsOf(withShownNames(runs))];
  const tables = tablesOf(comparison, twins, MOST_ROWS.markdown);
  const keys = keysOf(tables).map((key) => listOf(key.map((term) => term.join(': '))));
  const notes = listOf(remarksOf('Note', asides(comparison)));
  return joined([
    ...verdictsOf(comparison, twins).map((sentence) => `**${escapeMarkdown(sentence)}**\n`),
    listOf(doubtsOf(comparison)),
    ...tables.flatMap((table, at) => [`### ${table.title}\n`, toMarkdown(table), keys[at]!]),
    notes && `### Notes\n\n${notes}`,
  ]);
}

/** The summary's tables, each as a LaTeX float that needs the booktabs package. */
export function renderLatex(runs: readonly RunResult[]): string {
  const tables = tablesOf(compareRuns(runs), twinsOf(withShownNames(runs)), MOST_ROWS.text);
  return joined(tables.map(toLatex));
}
