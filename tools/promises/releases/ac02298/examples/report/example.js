import { readFileSync, writeFileSync } from 'node:fs';
import { compareRuns, comparisonTable, renderReport, toCsv } from '@mxtlab/report';

// mxtlab compare --json > runs.json
const { runs } = JSON.parse(readFileSync('runs.json', 'utf8'));
writeFileSync('runs.html', renderReport(runs));
writeFileSync('runs.csv', toCsv(comparisonTable(compareRuns(runs))));
