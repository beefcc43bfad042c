import { writeFileSync } from 'node:fs';
import { renderPredictions, toMarkdown } from '@mxtlab/report';
import { rewriteBlocks } from './blocks.js';
import { type Measured, RECORDED_PATH, releasesOf } from './recorded.js';
import type { Row } from './score.js';
import { caseTable, coreTable, COUNT_NAMES, pairTable, scoreTable } from './tables.js';

const PAGE = 'docs/evidence/validation.md';

function plotOf(rows: readonly Row[]): string {
  const named = (row: Row) => ({ ...row, name: `${row.of.name}: ${COUNT_NAMES[row.count]}` });
  const bySubject: Record<string, ReturnType<typeof named>[]> = {};
  for (const row of rows) (bySubject[row.of.subject] ??= []).push(named(row));
  return renderPredictions(bySubject);
}

/** Rewrites the manual's plot, and gives the tables that go with it. */
function publishPaging(release: string, rows: readonly Row[]) {
  writeFileSync('docs/evidence/validation.svg', plotOf(rows));
  const score = `The counts were measured on Linux ${release}.\n\n${toMarkdown(scoreTable(rows))}`;
  const on = (...subjects: Row['of']['subject'][]) =>
    rows.filter(({ of }) => subjects.includes(of.subject));
  return {
    score,
    cases: caseTable(on('one node', 'two nodes')),
    'full-pool': pairTable(on('full pool')),
    promotion: pairTable(on('promotion')),
  };
}

/** Checks in the counts, and rewrites what lies between the manual's markers. With no rows, only the cores'. */
export function publish(measured: Measured, rows?: readonly Row[]): void {
  writeFileSync(RECORDED_PATH, JSON.stringify(measured));
  const paging = rows && publishPaging(releasesOf(measured), rows);
  rewriteBlocks(PAGE, { ...paging, cores: coreTable(measured.cores) }, RECORDED_PATH);
}
