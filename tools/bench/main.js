// Usage: npm run bench [-- ROW...]. docs/evidence/performance.md has the method of each row.
import { createJiti } from 'jiti';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lz4, mxt } from './rows/codec.js';
import { fillBytes, fillWarm, tiered } from './rows/fill.js';
import { trace } from './rows/trace.js';
import { analyze, compare } from './rows/two-cores.js';
import { describeHost, tableHead, tableRow } from './table.js';

// Node 20 does not load TypeScript by itself.
const jiti = createJiti(import.meta.url);
const { capacity } = await jiti.import('./rows/capacity.ts');
const { guest } = await jiti.import('./rows/guest.ts');
const { playground } = await jiti.import('./rows/playground.ts');
const { fillSizes } = await jiti.import('./rows/release.ts');
const { start } = await jiti.import('./rows/start.ts');

const rows = {
  trace,
  lz4,
  mxt,
  'fill-sizes': fillSizes,
  'fill-warm': fillWarm,
  'fill-bytes': fillBytes,
  start,
  playground,
  tiered,
  capacity,
  compare,
  analyze,
  guest,
};

const names = Object.keys(rows);
const asked = process.argv.slice(2);
if (asked.some((name) => !names.includes(name))) {
  console.error(`Usage: npm run bench [-- ROW...]\nThe rows are: ${names.join(', ')}.`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'mxtlab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

process.on('SIGINT', () => process.exit(130));

console.log(`${describeHost()}\n\n${tableHead}`);
for (const name of asked.length > 0 ? asked : names) {
  try {
    for (const figure of await rows[name](scratch)) console.log(tableRow(name, figure));
  } catch (error) {
    console.error(`${name} could not be measured: ${error.message}`);
    process.exitCode = 1;
  }
  // Rows block, so this is where a Ctrl-C gets its turn.
  await new Promise((resolve) => setTimeout(resolve, 1));
}
