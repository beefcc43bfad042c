import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../release/workspaces.js';
import { run } from '../../run-program.js';
import { timed } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

type Library = typeof import('@mxtlab/runner');

/** The last commit with no probes, decisions or last moments. */
const BEFORE = '2eea8ac';

const ROUNDS = 40;

const WORK = {
  '`fill` under `paper`': {},
  '`hot-set` under `guarded`, which polls every 0.5 ms': { workload: 'hot-set', policy: 'guarded' },
};

function buildOf(commit: string, scratch: string): string {
  const folder = join(scratch, commit);
  mkdirSync(folder);
  run('git', ['archive', '--output', join(scratch, 'source.tar'), commit], root);
  run('tar', ['-xf', join(scratch, 'source.tar')], folder);
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  run('npm', ['run', 'bundle'], folder);
  return folder;
}

const libraryIn = (folder: string): Promise<Library> =>
  import(pathToFileURL(join(folder, 'dist/index.js')).href);

/** What it costs to be ready for probes, decisions and a death, in a run that has none of them. */
export async function witness(scratch: string) {
  const libraries = await Promise.all([root, buildOf(BEFORE, scratch)].map(libraryIn));
  return Object.entries(WORK).map(([work, scenario]) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      libraries.map(({ simulate }) => timed(() => simulate(scenario))),
    );
    const [now, before] = libraries.map((_, at) =>
      Math.min(...rounds.map((round) => round[at]!.seconds)),
    );
    const [ours, theirs] = rounds[0]!.map(({ result }) =>
      result._tag === 'Right' ? result.right.summary : assert.fail(result.left.message),
    );
    assert.deepEqual(ours, theirs, 'the two builds no longer do the same work');
    return ratio({
      work,
      value: now,
      baseline: before,
      against: BEFORE,
      unit: 's',
      target: atMost(1.02),
    });
  });
}
