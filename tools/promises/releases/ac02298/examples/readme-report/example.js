import { compareRuns, comparisonTable, renderReport, toCsv } from '@mxtlab/report';
import { simulateAll } from '@mxtlab/simulator';

const { right: runs } = simulateAll({
  machine: { physical: '16MiB' },
  workloads: ['steady'],
  policies: ['paper', 'none'],
});

const table = comparisonTable(compareRuns(runs));
console.log(`${table.rows.length} rows, starting ${toCsv(table).split(',')[0]}`);
console.log(renderReport(runs).split('\n')[0]);
