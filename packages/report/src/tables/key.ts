import { STOCK } from '../statistics/shown-names.js';
import { BASELINE } from '../statistics/trial.js';
import { ENDINGS } from '../text/endings.js';
import { columnMeaning } from './column-meanings.js';
import type { Cell, Table } from './table.js';

export type Term = readonly [name: string, meaning: string];

/** The labels that read as ordinary words. */
const POLICIES: readonly Term[] = [
  [BASELINE, "The policy of IBM's MXT paper, which is the baseline."],
  ['none', 'Unmodified Linux, which does nothing to keep compressed memory from running out.'],
  [STOCK, "The kernel's own reclaim, with no daemon."],
];

const INTERVAL: Term = ['[low, high]', 'The 95% confidence interval over the seeds.'];

const hasInterval = (cell: Cell): boolean => typeof cell === 'object' && !!cell?.interval;

/** The labels, outcomes and headings of a table that a newcomer could not guess. */
export function keyOf({ columns, rows }: Table): Term[] {
  const headings = columns.map(({ heading }) => heading);
  const cellsUnder = (pattern: RegExp): Cell[] =>
    headings.flatMap((heading, at) => (pattern.test(heading) ? rows.map((row) => row[at]!) : []));
  const policies = cellsUnder(/^policy$/);
  const outcomes = cellsUnder(/^(outcome|with less)/).join();
  return [
    ...POLICIES.filter(([label]) => policies.includes(label)),
    ...Object.entries(ENDINGS).filter(([name]) => name !== 'completed' && outcomes.includes(name)),
    ...headings.flatMap((heading): Term[] => {
      const meaning = columnMeaning(heading, headings);
      return meaning ? [[heading.replace(/( \((s|MiB|%)\)|\?)$/, ''), meaning]] : [];
    }),
    ...(rows.some((row) => row.some(hasInterval)) ? [INTERVAL] : []),
  ];
}

/** The key of each table, without the terms that an earlier one has explained. */
export function keysOf(tables: readonly Table[]): Term[][] {
  const explained = new Set<string>();
  const isNew = (term: Term): boolean => explained.size < explained.add(term.join()).size;
  return tables.map((table) => keyOf(table).filter(isNew));
}
