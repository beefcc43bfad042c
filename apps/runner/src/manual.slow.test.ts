import { explainDeath } from '@mxtlab/report';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { mxtlab } from './cli.fixture.js';
import { commandTable } from './command-table.js';
import { experimentOf } from './experiment/load-experiment.js';
import { importPlugin } from './plugins/import-plugin.js';
import { folderWith } from './scenario/folder.fixture.js';

const page = (name) => readFileSync(new URL(`../../../docs/${name}`, import.meta.url), 'utf8');

const blocks = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`(?:${language})\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  );

/** Saves each block under the name on its first line, then runs the page's commands. */
function follow(name) {
  const files = blocks(name, 'ts|yaml').map((code) => [/^\S+ (\S+)/.exec(code)[1], code]);
  const folder = folderWith(Object.fromEntries(files));
  const outputs = blocks(name, 'sh').map((command) => {
    const { status, stdout, stderr } = mxtlab(
      folder,
      `${command.trim().replace('mxtlab ', '')} --json`,
    );
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  });
  return { folder, outputs };
}

describe('the manual', () => {
  it("has a tutorial whose policy peaks lower than the paper's", () => {
    const { folder, outputs } = follow('tutorial.md');
    const [single, { runs }] = outputs;
    expect(single).toMatchObject({ policy: 'look-ahead', outcome: 'completed' });
    expect(runs.map((run) => run.outcome)).toEqual(Array(12).fill('completed'));
    for (const workload of ['flip', 'fill-incompressible']) {
      const peaks = (isPaper) =>
        runs
          .filter((run) => run.workload === workload && (run.policy === 'paper') === isPaper)
          .map((run) => run.summary.peakUtilization);
      expect(Math.max(...peaks(false))).toBeLessThan(Math.min(...peaks(true)));
    }
    expect(readFileSync(join(folder, 'results/report.html'), 'utf8')).toContain('look-ahead');
  });

  it('has plug-ins that run, conform and work through the library', async () => {
    const { folder, outputs } = follow('guides/plugins.md');
    expect(outputs).toMatchObject([
      {
        workload: 'sawtooth',
        outcome: 'completed',
        scenario: { machine: { codec: { name: 'trim' } } },
      },
    ]);
    await importPlugin(join(folder, 'unit.ts'));
    await importPlugin(join(folder, 'conformance.ts'));
    expect((await importPlugin(join(folder, 'library.ts'))).outcome).toBe('completed');
  });

  it('has a policy to debug, whose death is explained in the words that it quotes, and cured', () => {
    const { folder, outputs } = follow('guides/debugging.md');
    const quoted = blocks('guides/debugging.md', 'text')[0].trim().split('\n');
    for (const sentence of quoted) expect(explainDeath(outputs[0]).join(' ')).toContain(sentence);
    expect(readFileSync(join(folder, 'results/run.html'), 'utf8')).toContain('Probe: error');
    const source = readFileSync(join(folder, 'gain.ts'), 'utf8');
    const [cure] = /(?<=With `)heldPages: [^`]*/.exec(page('guides/debugging.md'));
    writeFileSync(
      join(folder, 'gain.ts'),
      source.replace('heldPages: kp * error * usedPages', cure),
    );
    const again = mxtlab(folder, 'run results/run.json --base . --json');
    expect([outputs[0].outcome, JSON.parse(again.stdout).outcome]).toEqual([
      'livelock',
      'completed',
    ]);
  });

  it('has a daemon that saves memory', () => {
    const [without, nibbled] = follow('guides/daemons.md').outputs[0].runs;
    expect(nibbled.strategies.daemon).toBe('nibble');
    expect(nibbled.summary.meanDramBytes).toBeLessThan(0.97 * without.summary.meanDramBytes);
  });

  it('has scenarios that are accepted', async () => {
    const loaded = await Promise.all(
      blocks('reference/scenarios.md', 'yaml').map((code) => experimentOf(parse(code))()),
    );
    expect(loaded.map(({ left, right }) => left ?? right.runs.length)).toEqual([2 * 3 * 5, 2, 1]);
  });

  it.each(commandTable)('covers $usage and its flags', ({ usage, flags }) => {
    const text = page('reference/commands.md');
    expect(text).toContain(`mxtlab ${usage.split(' ')[0]}`);
    expect(flags.map(({ long }) => long).filter((flag) => !text.includes(flag))).toEqual([]);
  });
});
