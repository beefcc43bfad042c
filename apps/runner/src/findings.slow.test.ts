import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { executeRun } from './execution/execute-run.js';
import { loadExperiment } from './experiment/load-experiment.js';

const folder = fileURLToPath(new URL('../../../docs/evidence/scenarios', import.meta.url));
const requestsOf = async (file) => (await loadExperiment(join(folder, file), {})()).right.runs;

it.each(readdirSync(folder))('the scenario %s behind the findings is valid', async (file) => {
  expect((await requestsOf(file)).length).toBeGreaterThan(1);
});

it.each(['idle-neighbour', 'load-then-iterate', 'no-swap'])(
  'guarded is within 5%% of paper on %s',
  async (name) => {
    const runs = await Promise.all(
      (await requestsOf(`${name}.yaml`)).map((run) => executeRun(run)),
    );
    expect(new Set(runs.map(({ outcome }) => outcome))).toEqual(new Set(['completed']));
    for (let at = 0; at < runs.length; at += 2) {
      expect(runs[at + 1].summary.seconds / runs[at].summary.seconds).toBeLessThan(1.05);
    }
  },
);
