import { join, relative } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { executeRun } from '../execution/execute-run.js';
import { loadExperiment } from '../experiment/load-experiment.js';
import { folderWith } from '../scenario/folder.fixture.js';

// The probe needs the bundled worker. The commands' tests go through the real one.
vi.mock('../workers/probe-import.js', () => ({ probeImport: async () => undefined }));

const stall = (decision = '{}') =>
  `{ slot: 'stall', name: 'mine', help: '', create: () => () => (${decision}) }`;

async function load(files, keys, flags = () => ({})) {
  const scenario = JSON.stringify({ machine: { physical: '4MiB' }, workload: 'flip', ...keys });
  const folder = folderWith({ ...files, 's.json': scenario });
  const { right, left } = await loadExperiment(join(folder, 's.json'), flags(folder))();
  return { folder, ...right, ...left };
}

describe('a plug-in', () => {
  const policy = `definePolicy({ name: 'p', stall: ${stall()} })`;
  const esm = `import { definePolicy } from 'mxtlab'; export default ${policy};`;
  it.each([
    ['./a.ts', { 'a.ts': `type T = 1; ${esm}` }],
    ['a.mjs', { 'a.mjs': esm }],
    ['./a.js', { 'a.js': Buffer.from(`\ufeff${esm}`, 'utf16le') }],
    [
      './a.cjs',
      { 'a.cjs': `const { definePolicy } = require('mxtlab'); module.exports = ${policy};` },
    ],
    ['@me/a', { 'node_modules/@me/a/index.js': `exports.p = { name: 'p', stall: ${stall()} };` }],
  ])('loads from %s', async (name, files) => {
    const { runs, hasPlugins } = await load(files, { policy: name });
    expect(hasPlugins).toBe(true);
    expect(runs).toMatchObject([
      { policy: 'p', scenario: { policies: [{ stall: { name: 'mine', plugin: name } }] } },
    ]);
  });

  it("from a flag is found from the current folder, and recorded from the scenario's", async () => {
    const flags = (folder) => ({ policy: [relative('.', join(folder, 'lab/a.ts'))] });
    const { runs } = await load({ 'lab/a.ts': esm }, {}, flags);
    expect(runs[0].scenario.policies[0].stall.plugin).toBe('./lab/a.ts');
  });

  it('keeps no state from one run to the next, and has its imports as inputs', async () => {
    const files = {
      'a.ts': `import { next } from './count.js'; export default ${stall('{ spin: next() < 30 }')};`,
      'count.ts': `let calls = 0; export const next = () => calls++; const table = './table.json';`,
      'table.json': '{}',
    };
    const { runs, folder } = await load(files, { policies: ['./a.ts', 'paper'] });
    const first = await executeRun(runs[0]);
    expect(first.summary.stallSeconds).toBeGreaterThan(0.25);
    expect(await executeRun(runs[0])).toEqual(first);
    expect(runs.map((run) => run.inputFiles)).toEqual([
      Object.keys(files).map((name) => join(folder, name)),
      [],
    ]);
  });

  it('that throws as it is imported fails only its own runs', async () => {
    const { runs } = await load(
      { 'a.ts': 'throw new Error("no")' },
      { policies: ['./a.ts', 'none'] },
    );
    expect(await Promise.all(runs.map((run) => executeRun(run)))).toMatchObject([
      { outcome: 'failed', failure: { source: 'plug-in "./a.ts"', seconds: 0 } },
      { outcome: 'exhausted' },
    ]);
  });

  it.each([
    ['throw new Error("no")', 1, /plug-in ".\/a.ts" failed while it was imported: no/],
    ['\nexport default { a,, }', 2, /a.ts:2:20: Unexpected token/],
    ['export const x = 1', 2, /^.\/a.ts: it exports no policy/],
    [`export const s = { ...${stall()}, slot: 'stal' }`, 2, /^.\/a.ts: s.slot: .*"stall"/],
  ])('of %j stops the command with status %d', async (source, exitCode, message) => {
    expect(await load({ 'a.ts': source }, { plugins: ['./a.ts'] })).toMatchObject({
      exitCode,
      message: expect.stringMatching(message),
    });
  });
});
