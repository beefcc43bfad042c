import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../run-program.js';
import { ClockCache } from '../clock-cache.js';
import {
  addressBlocks,
  cachePages,
  machine,
  pageBytes,
  traceFile,
  usualReferences,
} from '../references.js';
import { fastestOf, fromHere, timed, timeRun } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

const extraPasses = 4;

function replay(scratch, references, passes = 1, on = machine) {
  const workload = { name: `trace:${traceFile(scratch, references)}`, passes };
  writeFileSync(
    join(scratch, 'trace.json'),
    JSON.stringify({ machine: on, workload, policy: 'paper' }),
  );
  const replayed = timeRun(scratch, ['trace.json']);
  assert.equal(replayed.summary.references, references * passes);
  assert.ok(replayed.summary.pagesSwappedIn > 0, 'the trace did not press on memory');
  return replayed;
}

export function trace(scratch) {
  const blocks = [...addressBlocks(usualReferences)];
  const cache = new ClockCache();
  const bareWords = [fromHere('bare-replay.js'), traceFile(scratch, usualReferences)];
  const [once, often, bareProcess, bareLoop] = fastestOf(
    3,
    () => replay(scratch, usualReferences),
    () => replay(scratch, usualReferences, 1 + extraPasses),
    () => timed(() => run(process.execPath, bareWords)),
    () => timed(() => blocks.forEach((block) => cache.replay(block))),
  );
  const nanosecondsEach = (seconds) => (1e9 * seconds) / usualReferences;
  const shared = { against: 'clock cache', target: atMost(4) };
  return [
    ratio({
      work: 'Replay from the file, whole process',
      value: once.seconds,
      baseline: bareProcess.seconds,
      unit: 's',
      ...shared,
    }),
    ratio({
      work: 'Replay alone, each reference',
      value: nanosecondsEach((often.seconds - once.seconds) / extraPasses),
      baseline: nanosecondsEach(bareLoop.seconds),
      unit: 'ns',
      ...shared,
    }),
  ];
}

/** Both machines have the same real memory, so the trace presses on both. */
export function serverTrace(scratch) {
  const server = { preset: 'server', dram: `${cachePages * pageBytes}B`, reserved: 0 };
  const [paper, paperOften, ours, oursOften] = fastestOf(
    3,
    ...[machine, server].flatMap((on) =>
      [1, 1 + extraPasses].map((passes) => () => replay(scratch, usualReferences, passes, on)),
    ),
  );
  const each = (once, often) =>
    (1e9 * (often.seconds - once.seconds)) / extraPasses / usualReferences;
  return [
    ratio({
      work: 'Replay on `server`, each reference',
      value: each(ours, oursOften),
      baseline: each(paper, paperOften),
      against: "the paper's machine",
      unit: 'ns',
      target: atMost(1),
    }),
  ];
}

export function longTrace(scratch) {
  const [usual, long] = fastestOf(
    2,
    () => replay(scratch, usualReferences),
    () => replay(scratch, 10 * usualReferences),
  );
  const figure = (work, field, unit, target) =>
    ratio({
      work,
      value: long[field],
      baseline: usual[field],
      against: 'usual length',
      unit,
      target,
    });
  return [
    figure('A trace 10 times longer', 'seconds', 's', atMost(12)),
    // The peak moves by a few percent with when the garbage collector happens to run.
    figure('A trace 10 times longer, peak memory', 'peakMiB', 'MiB', atMost(1.05)),
  ];
}
