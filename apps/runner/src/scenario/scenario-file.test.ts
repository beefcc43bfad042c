import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadExperiment } from '../experiment/load-experiment.js';
import { folderWith } from './folder.fixture.js';

async function load(content, flags = {}) {
  const folder = folderWith({ 's.yaml': content });
  const loaded = await loadExperiment(join(folder, 's.yaml'), flags)();
  if (loaded._tag === 'Right') return loaded.right.runs.map((run) => run.scenario);
  return `${loaded.left.exitCode} ${loaded.left.message.replace(join(folder, 's.yaml'), 's.yaml')}`;
}

const clean =
  'machine:\n  physical: 8MiB\npolicies:\n  - label: café\n    stall: { start: 0.93 }\n';
const expected = [
  { machine: { physical: '8MiB' }, policies: [{ label: 'café', stall: { start: 0.93 } }] },
];

describe('a scenario file', () => {
  it.each([
    ['plain UTF-8', clean],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(clean, 'utf16le').swap16()],
    ['CRLF and blank lines', clean.replaceAll('\n', '\r\n\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no-break spaces', clean.replace(/^ +|(?<=:) /gm, (gap) => '\u00a0'.repeat(gap.length))],
    ['JSON with tabs', JSON.stringify(expected[0], null, '\t')],
    ['JSON under a YAML comment', `# either // or\n${JSON.stringify(expected[0])}`],
    ['an alias', `set: &none {}\n${clean.replace('{ start', '{ <<: *none, start')}`],
  ])('is read when saved with %s', async (_, content) => {
    expect(await load(content)).toMatchObject(expected);
  });

  const bomb = Array.from(
    { length: 9 },
    (_, at) => `a${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]`,
  );
  it.each([
    [
      'machine:\n  swap:\n    sise: 1GiB',
      /^2 s.yaml:3:5: machine.swap.sise: .*did you mean "size"/,
    ],
    ['policies:\r\n  - paper\r\n  - nome', /^2 s.yaml:3:5: policies\[1\]: unknown policy/],
    ['{"machine": {"l3": 6144}}', /^2 s.yaml:1:14: machine.l3: 6144 has no unit/],
    ['machine:\n  staticRatio: .nan', /^2 s.yaml:2:3: .*NaN/],
    ['policies: [./gone.ts]', /^2 s.yaml:1:12: policies\[0\]: there is no file/],
    ['workloads:\n  - image: app.core', /^2 s.yaml:2:5: .*image:PATH/],
    ['workloads: ["image:gone.core"]', /^2 .*gone.core: no such file/],
    ['seeds: 1\nseeds: 2', /^2 s.yaml:2:1: "seeds" is given twice/],
    ['seeds: 1\n---\nseeds: 2', /^2 s.yaml:2:1: a second document/],
    ['seeds: [1', /^2 s.yaml:1:10: /],
    ['seeds: *gone', /^2 s.yaml:1:8: no anchor &gone/],
    ['```yaml\nseeds: 1\n```\n', /^2 s.yaml:1:1: this is a Markdown fence/],
    ['Try this:\n\n~~~\nseeds: 1\n~~~\n', /^2 s.yaml:3:1: this is a Markdown fence/],
    ['seeds: 1\n```\n', /^2 s.yaml:2:1: this is a Markdown fence/],
    ['// Monday\n{\n  "seeds": 1\n}', /^2 s.yaml:1:1: neither YAML nor JSON has comments/],
    ['/* Monday */\n{"seeds":1}', /^2 s.yaml:1:1: neither YAML nor JSON has comments/],
    ['{\n  "seeds": 1 // one\n}', /^2 s.yaml:2:14: neither YAML nor JSON has comments/],
    ['\nRun of Monday\n{"seeds": 1}', /^2 s.yaml:2:1: this line stands before the JSON/],
    ['# nothing', /^2 s.yaml: the file is empty/],
    [Buffer.from('\n# café', 'latin1'), /^2 s.yaml:2: this is not UTF-8/],
    ['['.repeat(100_000), /^2 s.yaml:1:\d+: nested more than 64 deep/],
    [['a0: &a0 [x]', ...bomb].join('\n'), /^2 s.yaml: its aliases expand/],
    [`# ${'x'.repeat(2 ** 20)}`, /^2 s.yaml: a scenario may be at most 1 MiB/],
    ['{"formatVersion": 2, "scenario": {}}', /^2 s.yaml: this result has format 2/],
    ['{"formatVersion": 1, "runs": [{"scenario": {}}, {"scenario": {}}]}', /results of 2 runs/],
  ])('is refused with its place (case %#)', async (content, message) => {
    expect(await load(content)).toMatch(message);
  });

  it('can be a result that was saved in format 1', async () => {
    const saved = readFileSync(new URL('result-v1.fixture.json', import.meta.url), 'utf8');
    for (const text of [saved, `# Monday\n${saved}`]) {
      expect(await load(text)).toMatchObject([JSON.parse(saved).scenario]);
    }
  });
});

describe('flags', () => {
  it("replace the file's lists, and lay values over it", async () => {
    const set = ['machine.cpus=1,2', 'policy.stall.stop=89%', 'timeLimit=5min'];
    const scenarios = await load(`${clean}seeds: 9`, { seed: 4, workload: ['flip'], set });
    expect(scenarios).toMatchObject(
      [1, 2].map((cpus) => ({
        machine: { physical: '8MiB', cpus },
        workloads: [{ name: 'flip' }],
        policies: [{ stall: { stop: 0.89, start: 0.93 } }],
        seeds: [4],
        timeLimit: '300s',
      })),
    );
  });

  it("change the preset and keep the file's other keys", async () => {
    expect(await load(clean, { set: ['machine=cxl'] })).toMatchObject([
      { machine: { preset: 'cxl', physical: '8MiB', codec: 'lz4' } },
    ]);
  });

  it.each([
    [{ set: ['machine.l3'] }, /^2 --set machine.l3: expected path=value/],
    [{ set: ['machine.l3=8MiB'] }, /^2 --set machine.l3=8MiB: .*half of installed memory/],
    [{ set: ['__proto__=1'] }, /^2 --set __proto__=1: unknown key/],
    [{ stall: ['spn'] }, /^2 --stall: .*did you mean "spin"/],
  ])('are named when they are at fault: %j', async (flags, message) => {
    expect(await load(clean, flags)).toMatch(message);
  });
});
