import { writeFileSync } from 'node:fs';
import { renderPredictions, toMarkdown } from '@mxtlab/report';
import { rewriteBlocks } from './blocks.js';
import { type Measured, RECORDED_PATH } from './recorded.js';
import type { Row } from './score.js';
import { caseTable, coreTable, COUNT_NAMES, groupsOf, scoreTable } from './tables.js';

const PAGE = 'docs/validation.md';

function plotOf(rows: readonly Row[]): string {
  const named = (row: Row) => ({ ...row, name: `${row.of.name}: ${COUNT_NAMES[row.count]}` });
  const groups = groupsOf(rows).map(([name, group]) => [name, group.map(named)]);
  return renderPredictions(Object.fromEntries(groups));
}

/** Checks in the counts, and rewrites the manual's plot and what lies between its markers. */
export function publish(measured: Measured, rows: readonly Row[]): void {
  const score = `Measured on Linux \`${measured.release}\`:\n\n${toMarkdown(scoreTable(rows))}`;
  writeFileSync('docs/validation.svg', plotOf(rows));
  writeFileSync(RECORDED_PATH, JSON.stringify(measured));
  rewriteBlocks(
    PAGE,
    { score, cases: caseTable(rows), cores: coreTable(measured.cores) },
    RECORDED_PATH,
  );
}
