import { checkConformance } from '@mxtlab/simulator';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { executeRun } from '../execution/execute-run.js';
import { loadExperiment } from '../experiment/load-experiment.js';
import { importPlugin } from '../plugins/import-plugin.js';
import { folderWith } from '../scenario/folder.fixture.js';
import { init } from './init.js';

vi.mock('../workers/probe-import.js', () => ({ probeImport: async () => undefined }));
vi.mock('../terminal.js');
vi.mock('../starter/installation.js', () => ({
  findInstallation: () => ({ manifest: { name: '@mxtlab/runner', version: '1.2.3' } }),
}));

describe('init', () => {
  it('writes a short policy that conforms, and saves the machine by its own stalls', async () => {
    const folder = join(folderWith(), 'new', 'lab');
    await init([folder], {})();
    const file = join(folder, 'my-policy.ts');
    expect(readFileSync(file, 'utf8').split('\n').length).toBeLessThan(30);
    const quick = { scenario: { workloads: ['flip'] } };
    expect(checkConformance((await importPlugin(file)).default, quick)).toEqual([]);

    const flags = { workload: ['flip'], seed: 1, set: ['machine.physical=16MiB'] };
    const { runs } = (await loadExperiment(join(folder, 'scenario.yaml'), flags)()).right;
    const [paper, mine] = await Promise.all(runs.map((run) => executeRun(run)));
    expect([paper.outcome, mine.policy, mine.outcome]).toEqual([
      'completed',
      'my-policy',
      'completed',
    ]);
    expect(mine.summary.stallSeconds).toBeGreaterThan(0);
  });

  it('writes a placement strategy for tiered, which conforms and grants rights to write', async () => {
    const folder = folderWith();
    await init([folder], { machine: 'tiered' })();
    const policy = (await importPlugin(join(folder, 'my-policy.ts'))).default;
    expect(checkConformance(policy, { scenario: { workloads: ['flip'] } })).toEqual([]);
    const flags = { set: ['machine.installed=16MiB'] };
    const { runs } = (await loadExperiment(join(folder, 'scenario.yaml'), flags)()).right;
    const { outcome, summary } = await executeRun(runs.find((run) => run.policy === 'my-policy'));
    expect([outcome, summary.pagesPromoted]).toEqual(['completed', 0]);
    expect(summary.revocations).toBeGreaterThan(1000);
  });

  it('writes a daemon that saves memory on its own scenario', async () => {
    const folder = folderWith();
    await init([folder], { slot: 'daemon' })();
    const flags = { set: ['machine.dram=4MiB'] };
    const { runs } = (await loadExperiment(join(folder, 'scenario.yaml'), flags)()).right;
    const [stock, mine] = await Promise.all([runs[0], runs.at(-1)].map((run) => executeRun(run)));
    expect([mine.outcome, mine.strategies.daemon]).toEqual(['completed', 'trim']);
    expect(mine.summary.meanDramBytes).toBeLessThan(0.9 * stock.summary.meanDramBytes);
  });

  it.each(['watermark', 'zeroing', 'reclaim', 'wake'])(
    'writes a %s strategy under which a run completes',
    async (slot) => {
      const folder = folderWith();
      await init([folder], { slot })();
      const flags = { workload: ['flip'], seed: 1 };
      const [paper, mine] = (await loadExperiment(join(folder, 'scenario.yaml'), flags)()).right
        .runs;
      expect(
        Object.keys(mine.strategies).filter((it) => mine.strategies[it] !== paper.strategies[it]),
      ).toEqual([slot]);
      expect(await executeRun(mine)).toMatchObject({ outcome: 'completed', notes: [] });
      expect(readFileSync(join(folder, '.github/workflows/strategies.yml'), 'utf8')).toContain(
        `--${slot} all`,
      );
    },
  );

  it("adds to a project that is already there, and keeps that project's files", async () => {
    const own = {
      'package.json': '{}',
      'tsconfig.json': 'mine',
      '.github/workflows/strategies.yml': 'mine',
    };
    const folder = folderWith(own);
    expect((await init([folder], {})()).left).toBeUndefined();
    for (const [name, text] of Object.entries(own))
      expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
    expect(readdirSync(folder)).toEqual(
      expect.arrayContaining(['my-policy.ts', 'my-policy.test.ts']),
    );
  });

  it('writes nothing if one of its files is there', async () => {
    const folder = folderWith({ 'my-policy.ts': 'mine' });
    expect((await init([folder], {})()).left.exitCode).toBe(2);
    expect(readdirSync(folder)).toEqual(['my-policy.ts']);
    expect(readFileSync(join(folder, 'my-policy.ts'), 'utf8')).toBe('mine');
  });
});
