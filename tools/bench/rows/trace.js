import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ClockCache } from '../clock-cache.js';
import { addressBlocks, cachePages, pageBytes, references, traceFile } from '../references.js';
import { fastestOf, timed, timeRun } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

export function trace(scratch) {
  const blocks = [...addressBlocks()];
  const scenario = {
    machine: { preset: 'server', dram: `${cachePages * pageBytes}B`, reserved: 0 },
    workload: { name: `trace:${traceFile(scratch, blocks)}`, format: 'u64' },
    policy: 'none',
  };
  writeFileSync(join(scratch, 'trace.json'), JSON.stringify(scenario));
  const bareReplay = () => {
    const cache = new ClockCache();
    return timed(() => blocks.forEach((block) => cache.replay(block)));
  };
  const [ours, bare] = fastestOf(5, () => timeRun(scratch, ['trace.json']), bareReplay);
  assert.equal(ours.summary.references, references);
  const faults = ((100 * ours.summary.majorFaults) / references).toFixed(1);
  return [
    ratio({
      work: `10 million references on \`server\`, ${faults}% major faults`,
      value: ours.seconds,
      baseline: bare.seconds,
      against: 'clock cache',
      unit: 's',
      target: atMost(15),
    }),
  ];
}
