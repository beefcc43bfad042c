import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { User } from './user.js';

const SQLITE = fileURLToPath(new URL('programs/sqlite.sh', import.meta.url));

it('gives five runs of a real program one outcome and one peak, with every core kept busy', async () => {
  const user = new User();
  const spin = () => spawn(process.execPath, ['-e', 'for (;;);'], { timeout: 900_000 });
  const others = Array.from({ length: availableParallelism() }, spin);
  onTestFinished(() => {
    for (const other of others) other.kill();
    user.remove();
  });
  const words = [
    '--workload',
    `command:sh '${SQLITE}'`,
    '--set',
    'machine.swap.bandwidth=100MiB/s',
  ];
  const runs = await Promise.all(
    [0, 2, 4, 6, 8].map((seconds) =>
      setTimeout(1000 * seconds).then(() => user.json('run', ...words)),
    ),
  );
  const peaks = runs.map(({ summary }) => summary.peakUtilization);
  console.log(`peaks: ${peaks.map((peak) => peak.toFixed(6)).join(', ')}`);
  for (const run of runs) {
    expect(run).toMatchObject({ outcome: 'completed', command: { status: 0 } });
    expect(run.summary.stallSeconds).toBeGreaterThan(0);
  }
  expect(Math.max(...peaks) - Math.min(...peaks)).toBeLessThan(0.01);
}, 900_000);
