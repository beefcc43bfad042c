import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../release/workspaces.js';
import { run } from '../../run-program.js';
import { timed } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

/** The first release, which had only the paper's machine. */
const BEFORE = '6fdc21b';

/** One process's time varies by a tenth with what V8 happens to compile, so it takes many. */
const PAIRS = 40;

function buildOf(commit: string, scratch: string): string {
  const folder = join(scratch, commit);
  mkdirSync(folder);
  run('git', ['archive', '--output', join(scratch, 'source.tar'), commit], root);
  run('tar', ['-xf', join(scratch, 'source.tar')], folder);
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  run('npm', ['run', 'bundle'], folder);
  return folder;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

/** A whole process that runs `fill`, beside the same of the first release. */
export function fillSizes(scratch: string) {
  const builds = [root, buildOf(BEFORE, scratch)];
  const timeOf = (build: string) =>
    timed(() => run(process.execPath, [join(build, 'bin/mxtlab.js'), 'run', '--json'], scratch));
  const pairs = Array.from({ length: PAIRS }, (_, turn) =>
    turn % 2 === 0 ? builds.map(timeOf) : builds.toReversed().map(timeOf).reverse(),
  );
  const [ours, theirs] = pairs[0]!.map(({ result }) => JSON.parse(result).summary);
  assert.equal(ours.references, theirs.references, 'the two builds no longer do the same work');
  const [now, before] = builds.map((_, at) => pairs.map((pair) => Math.log(pair[at]!.seconds))) as [
    number[],
    number[],
  ];
  const gaps = now.map((each, at) => each - before[at]!);
  const error = Math.sqrt(mean(gaps.map((gap) => (gap - mean(gaps)) ** 2)) / (PAIRS - 1));
  const work = `\`fill\` at \`sizes\`, whole process, to within ${(200 * error).toFixed(1)}%`;
  const times = { value: Math.exp(mean(now)), baseline: Math.exp(mean(before)), unit: 's' };
  return [ratio({ work, against: BEFORE, ...times, target: atMost(0.8) })];
}
