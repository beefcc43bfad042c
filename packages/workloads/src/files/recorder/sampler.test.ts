import { mxt } from '@mxtlab/compressor';
import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MockSystem } from '../live/mock-system.fixture.js';
import { ProcessTree } from '../live/process-tree.js';
import { chooseMethod } from './choose-method.js';
import { Sampler } from './sampler.js';

it("keeps a child's last window before it frees its pages, and says what went unread", async () => {
  const system = new MockSystem();
  system.process(100, [{ firstPage: 1, pages: [{ byte: 1 }] }]);
  system.process(101, [{ firstPage: 5, referenced: 2, pages: Array(3).fill({ byte: 1 }) }]);
  system.write('proc/101/status', 'VmRSS:\t      40 kB\n');
  const sampler = new Sampler(new ProcessTree(100, system.proc), {
    ...chooseMethod('referenced', system),
    ...{ codec: mxt, lineBytes: 1024, intervalSeconds: 0.01, proc: system.proc },
    signal: new AbortController().signal,
  });
  const seen = [];
  for await (const { used, freed, unreadPages } of sampler.samples()) {
    const touched = used.flatMap(([, counts]) => counts).reduce((sum, count) => sum + count, 0);
    seen.push([touched, freed, unreadPages]);
    rmSync(`${system.proc}/${seen.length < 3 ? 101 : 100}/stat`, { force: true });
  }
  expect(seen).toEqual([
    [0, [], undefined],
    [2, [], undefined],
    [0, [[1, 3]], undefined],
    [0, [], 10 - 4],
  ]);
});
