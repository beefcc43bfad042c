import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fastestOf, fromHere, timed, timeRun } from '../stopwatch.js';
import { atLeast, atMost, peakMemory, ratio, speedUp } from '../table.js';

const fill = (scratch, ...words) =>
  timeRun(scratch, ['--workload', 'fill', '--policy', 'paper', ...words]);

const besideSimulated = (work, { seconds, summary }, target) =>
  speedUp({ work, value: seconds, baseline: summary.seconds, against: 'simulated', target });

/** A thread's first run also compiles the simulator. A study's other runs do not. */
export async function fillWarm() {
  const { simulateOrThrow } = await import(fromHere('../../dist/index.js'));
  const runs = Array.from({ length: 12 }, () => timed(() => simulateOrThrow({ workload: 'fill' })));
  const further = runs.slice(1).sort((a, b) => a.seconds - b.seconds);
  const { seconds, result } = further[further.length >> 1];
  const work = '`fill` at `sizes`, each further run on a warm thread';
  return [besideSimulated(work, { seconds, summary: result.summary }, atLeast(500))];
}

export function fillBytes(scratch) {
  const [bytes] = fastestOf(2, () => fill(scratch, '--fidelity', 'bytes'));
  assert.deepEqual(bytes.summary, fill(scratch).summary);
  return [besideSimulated('`fill` at `bytes`', bytes, atLeast(15))];
}

export function tiered(scratch) {
  const phases = [{ do: 'write', random: 0.2 }, { do: 'read' }];
  const workload = { label: 'once', processes: [{ name: 'once', size: '90%', phases }] };
  const scenario = { machine: 'tiered', workload, policy: 'cram-2026' };
  writeFileSync(join(scratch, 'tiered.json'), JSON.stringify(scenario));
  const on = (size) => () =>
    timeRun(scratch, ['tiered.json', '--set', `machine.installed=${size}`]);
  const [preset, large] = fastestOf(2, on('16GiB'), on('256GiB'));
  assert.ok(large.summary.pagesDemoted > 10 * preset.summary.pagesDemoted, 'it was not filled');
  const times = { value: large.seconds, baseline: preset.seconds, unit: 's' };
  const work = '256 GiB, filled and swept';
  return [
    ratio({ work, against: '16 GiB', ...times, target: atMost(20) }),
    peakMemory(work, large, atMost(4096)),
  ];
}
