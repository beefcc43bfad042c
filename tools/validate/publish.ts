import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { renderPredictions, toMarkdown } from '@mxtlab/report';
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
  const blocks: Record<string, string> = {
    score: `Measured on Linux \`${measured.release}\`:\n\n${toMarkdown(scoreTable(rows))}`,
    cases: toMarkdown(caseTable(rows)),
    cores: toMarkdown(coreTable(measured.cores)),
  };
  const page = readFileSync(PAGE, 'utf8').replace(
    /<!-- (\w+) -->.*?<!-- end -->/gs,
    (_, name: string) => `<!-- ${name} -->\n\n${blocks[name]}\n<!-- end -->`,
  );
  writeFileSync(PAGE, page);
  writeFileSync('docs/validation.svg', plotOf(rows));
  writeFileSync(RECORDED_PATH, JSON.stringify(measured));
  execFileSync('npx', ['prettier', '--write', PAGE, RECORDED_PATH]);
}
