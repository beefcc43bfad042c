import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { mxtlab } from './cli.fixture.js';
import { experimentOf } from './experiment/load-experiment.js';
import { importPlugin } from './plugins/import-plugin.js';
import { folderWith } from './scenario/folder.fixture.js';

const page = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

const blocks = (path, languages) =>
  [...page(path).matchAll(new RegExp(`^\`\`\`(${languages})\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, language, code]) => ({ language, code }),
  );

/** Neither a page's wrapping nor the terminal's matters. */
const unwrapped = (text) => text.replaceAll(/\s+/g, ' ').trim();

/** A reader who has saved each of a page's files under the name on its first line. */
function readerOf(path) {
  const files = blocks(path, 'ts|yaml').map(({ code }) => [/^\S+ (\S+)/.exec(code)[1], code]);
  const folder = folderWith(Object.fromEntries(files));
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const run = (words) => {
    const { status, stdout, stderr } = mxtlab(folder, words);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { folder, read, run, json: (words) => JSON.parse(run(`${words} --json`)) };
}

/** A page's commands, each with the excerpts of its output that follow it. `...` marks a gap. */
function stepsOf(path) {
  const steps = [];
  for (const { language, code } of blocks(path, 'sh|text')) {
    if (language === 'text') steps.at(-1).excerpts.push(...code.split(/^\.\.\.$/m).map(unwrapped));
    else steps.push({ command: unwrapped(code.replaceAll('\\\n', '')), excerpts: [] });
  }
  return steps
    .filter(({ command }) => command.startsWith('mxtlab '))
    .map(({ command, excerpts }) => ({ words: command.slice('mxtlab '.length), excerpts }));
}

const seconds = ({ summary }) => summary.seconds;

describe('the README', () => {
  it("has a policy that beats the paper's by as much as it says, and loses where it says", () => {
    const { read, run, json } = readerOf('README.md');
    const [{ words }] = stepsOf('README.md');
    run(words);
    const { runs } = JSON.parse(read('mxtlab-out/results.json'));
    expect(runs.map(({ outcome }) => outcome)).toEqual(['completed', 'completed']);
    const [paper, mine] = runs.map(seconds).map(Math.round);
    expect(unwrapped(page('README.md'))).toContain(
      `ends after ${mine} s under the new one, and after ${paper} s under the paper's`,
    );
    const drawn = read('mxtlab-out/figures/policies-on-fill-seed-1.svg');
    const stale = 'The picture is out of date: run npx jiti tools/report/picture.ts';
    expect(drawn === page('docs/newest-first.svg'), stale).toBe(true);

    const slowdown = (changed) => {
      const [paper, mine] = json(changed).runs.map(seconds);
      return mine / paper;
    };
    expect(slowdown(`${words} --set machine.swap.bandwidth=500MiB/s`)).toBeCloseTo(1, 1);
    expect(slowdown(words.replace('fill', 'hot-set'))).toBeCloseTo(5, 0);
  }, 300_000);
});

describe('the manual', () => {
  it('has a tutorial whose commands print what it quotes', () => {
    const { read, run } = readerOf('docs/tutorial.md');
    // tools/guest/tutorial.test.ts has the step on a real Linux.
    const steps = stepsOf('docs/tutorial.md').filter(({ words }) => !/^guest|linux/.test(words));
    for (const { words, excerpts } of steps) {
      const printed = unwrapped(run(words));
      expect(excerpts, words).not.toEqual([]);
      for (const excerpt of excerpts) expect.soft(printed, words).toContain(excerpt);
    }
    const { runs } = JSON.parse(read('results/results.json'));
    const died = runs.filter(({ outcome }) => outcome !== 'completed');
    expect(died.map(({ policy }) => policy)).toEqual(['paper', 'paper', 'paper']);
    expect(read('results/report.html')).toContain('careful+scan');
  }, 600_000);

  it('has plug-ins that run, conform and work through the library', async () => {
    const { folder, json } = readerOf('docs/guides/plugins.md');
    const [{ runs }, single] = stepsOf('docs/guides/plugins.md').map(({ words }) => json(words));
    expect(runs.map(({ strategies, outcome }) => [strategies.zeroing, outcome])).toEqual([
      ['on-free', 'completed'],
      ['lazy', 'completed'],
      ['lazy', 'completed'],
    ]);
    expect(single).toMatchObject({
      workload: 'sawtooth',
      outcome: 'completed',
      scenario: { machine: { codec: { name: 'trim' } } },
    });
    await importPlugin(join(folder, 'unit.ts'));
    await importPlugin(join(folder, 'conformance.ts'));
    expect((await importPlugin(join(folder, 'library.ts'))).outcome).toBe('completed');
  });

  it('has a policy to debug, whose death is explained in the words that it quotes, and cured', () => {
    const path = 'docs/guides/debugging.md';
    const { folder, read, run, json } = readerOf(path);
    const [{ words, excerpts }] = stepsOf(path);
    expect(unwrapped(run(words))).toContain(excerpts[0]);
    expect(JSON.parse(read('results/run.json')).outcome).toBe('livelock');
    expect(read('results/run.html')).toContain('Probe: error');

    const logged = read('decisions.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const shown = JSON.parse(blocks(path, 'json')[0].code, (_, value) =>
      typeof value === 'number' ? expect.closeTo(value) : value,
    );
    expect(logged.find(({ decision }) => decision.heldPages > 0)).toMatchObject(shown);

    const [cure] = /(?<=With `)heldPages: [^`]*/.exec(page(path));
    const cured = read('gain.ts').replace('heldPages: kp * error * usedPages', cure);
    writeFileSync(join(folder, 'gain.ts'), cured);
    expect(json('run results/run.json --base .').outcome).toBe('completed');
  });

  it('has a daemon that saves memory', () => {
    const [{ words }] = stepsOf('docs/guides/daemons.md');
    const [without, nibbled] = readerOf('docs/guides/daemons.md').json(words).runs;
    expect(nibbled.strategies.daemon).toBe('nibble');
    expect(nibbled.summary.meanDramBytes).toBeLessThan(0.97 * without.summary.meanDramBytes);
  });

  it('has scenarios that are accepted', async () => {
    const loaded = await Promise.all(
      blocks('docs/reference/scenarios.md', 'yaml').map(({ code }) => experimentOf(parse(code))()),
    );
    expect(loaded.map(({ left, right }) => left ?? right.runs.length)).toEqual([2 * 3 * 5, 2, 1]);
  });
});
