import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

const SMALL = '--workload flip --set machine.physical=8MiB';

const thrower = `import { defineStrategy } from 'mxtlab';
import { gainAt } from './lib/gain.js';

interface Unused { a: number }
export default defineStrategy({
  slot: 'watermark', name: 'pid', help: '',
  create: () => ({ seconds }: { seconds: number }) => {
    if (seconds > 0.095) console.log('one\\ntwo');
    return { heldPages: gainAt(seconds) };
  },
});
`;

// An import is moved to the top when the file is transpiled, and the lines above it move down.
const gain = `export function gainAt(seconds: number): number {
  if (seconds > 0.095) throw new RangeError(sep && 'no gain');
  return 0;
}

import { sep } from 'node:path';
`;

it("gives a throw's own file, line and column, and names the run before each printed line", () => {
  const folder = folderWith({
    'lab/pid.ts': thrower,
    'lab/lib/gain.ts': gain,
    'lab/s.yaml': 'watermark: ./pid.ts',
  });
  const { status, stdout, stderr } = mxtlab(folder, `compare lab/s.yaml ${SMALL} --seeds 2 --json`);
  const calls = '\n    at gainAt (lib/gain.ts:2:30)\n    at pid.ts:9:31';
  expect(status).toBe(1);
  expect(JSON.parse(stdout).runs[0].failure.stack).toBe(
    `lib/gain.ts:2:30\nRangeError: no gain${calls}`,
  );
  expect(stderr.split(`failed at 0.100 s: no gain${calls}\n`)).toHaveLength(2);
  for (const seed of [1, 2]) {
    const lead = `[paper watermark=pid on flip, seed ${seed}, 0.100 s]`;
    expect(stderr).toContain(`${lead} one\n${lead} two\n`);
  }
});

it('gives the line at which a plug-in throws as it is imported', () => {
  const folder = folderWith({ 'early.ts': "\n\nJSON.parse('{');\n" });
  expect(mxtlab(folder, `run --stall early.ts ${SMALL}`).stderr).toMatch(
    /imported: .*\n {4}at early\.ts:3:6\n$/,
  );
});

it("writes the decisions over its own file, and never over a user's", () => {
  const folder = folderWith({
    'scenario.yaml': 'seed: 1',
    'log.jsonl': '{"seconds":9}\n'.repeat(1e5),
  });
  const { status, stderr } = mxtlab(folder, `run ${SMALL} --decisions scenario.yaml`);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('scenario.yaml: this file was not written by --decisions'),
  ]);
  expect(readFileSync(join(folder, 'scenario.yaml'), 'utf8')).toBe('seed: 1');

  const { stdout } = mxtlab(folder, `run ${SMALL} --policy none --decisions log.jsonl`);
  expect(stdout).toMatch(/last moments\n +- In the last/);
  const lines = readFileSync(join(folder, 'log.jsonl'), 'utf8')
    .trimEnd()
    .split('\n')
    .map(JSON.parse);
  expect(lines.map(({ seconds, slot, decision }) => [seconds, slot, decision])).toEqual([
    [0, 'wake', { pollSeconds: 0.01 }],
    [0, 'watermark', { heldPages: 0 }],
    [0, 'zeroing', { backlogPages: 'Infinity' }],
    [0, 'stall', {}],
  ]);
});
