import assert from 'node:assert/strict';
import { appendFileSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../run-program.js';
import { cores } from '../cores.js';
import { bin, fastestOf, timed } from '../stopwatch.js';
import { speedUp } from '../table.js';

const imageBytes = 2 ** 31;

function allowedCpus() {
  const [, list] = /Cpus_allowed_list:\s*(.*)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return list.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/** The process is pinned, or its compiler, collector and reader would borrow other cores. */
function twoAgainstOne(work, words) {
  const cpus = allowedCpus();
  assert.ok(cpus.length >= 2, 'this machine has one core');
  const on = (jobs) => () => {
    const command = [process.execPath, bin, ...words(), '--jobs', String(jobs), '--json'];
    return timed(() => run('taskset', ['--cpu-list', cpus.slice(0, jobs).join(), ...command]));
  };
  const [one, two] = fastestOf(2, on(1), on(2));
  assert.ok(one.result === two.result, 'the results depend on --jobs');
  const times = { value: two.seconds, baseline: one.seconds };
  return [speedUp({ work, against: 'one core', ...times })];
}

export const compare = (scratch) =>
  twoAgainstOne('`compare` on two cores', () => [
    ...['compare', '--workload', 'fill', '--policy', 'paper,guarded', '--seeds', '12'],
    ...['--out', mkdtempSync(join(scratch, 'out-'))],
  ]);

export function analyze(scratch) {
  const image = join(scratch, 'image.raw');
  const copy = Buffer.concat(cores(scratch).map(({ bytes }) => bytes));
  // A page of zeros in front, so that the file is not taken for the first of its cores.
  writeFileSync(image, Buffer.alloc(4096));
  for (let bytes = 0; bytes < imageBytes; bytes += copy.length) appendFileSync(image, copy);
  return twoAgainstOne('`analyze` on two cores', () => ['analyze', image]);
}
