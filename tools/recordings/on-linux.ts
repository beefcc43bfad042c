// The paper's Figure 5, measured its way: npx jiti tools/recordings/on-linux.ts [NAME...]
// Each stand-in runs on a real Linux on the paper's machine, and the whole system is sampled every 2 s.
import type { RunResult } from '@mxtlab/simulator';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { captureEach, env, fromHere, scriptOf } from './bundle.js';
import { programs } from './programs.js';

const PATIENCE_SECONDS = 600;

interface StandIn {
  readonly name: string;
  readonly command: string;
  /** Runs beside it, in the guest. */
  readonly companion?: string;
}

const scenarioOf = ({ command, companion = '' }: StandIn) => ({
  engine: 'linux',
  machine: { guest: { accelerator: 'emulation' } },
  workload: `command:${companion} ${scriptOf(command)}`,
  // Memory is never short, and fewer looks at it are quicker.
  wake: { name: 'poll', period: '100ms' },
  samplePeriod: '2s',
});

function describe({ outcome, command, timeline, summary, failure }: RunResult): string {
  if (outcome !== 'completed' || command?.status !== 0) {
    return `${outcome} with status ${command?.status} ${failure?.message ?? ''}`;
  }
  // The first sample is from before the program, and the last from after it.
  const ratios = timeline
    .slice(1, -1)
    .map(({ realBytes, physicalBytes }) => realBytes / physicalBytes);
  const mean = ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length;
  const range = [Math.min(...ratios), Math.max(...ratios)].map((it) => it.toFixed(2)).join(' to ');
  return `ratio ${mean.toFixed(2)} (${range}), ${ratios.length} samples, peak ${summary.peakUtilization.toFixed(3)}`;
}

const inGuest = programs.map(({ before, ...program }) =>
  before?.endsWith('&') ? { ...program, companion: before } : { ...program, before },
);

await captureEach(inGuest, (program: StandIn, cwd: string) => {
  writeFileSync(join(cwd, 'scenario.json'), JSON.stringify(scenarioOf(program)));
  const words = [fromHere('../../bin/mxtlab.js'), 'run', 'scenario.json', '--json'];
  const { HOME, MXTLAB_CACHE } = process.env;
  const startMs = performance.now();
  const { stdout, stderr, signal } = spawnSync(process.execPath, words, {
    ...{ cwd, env: { ...env, HOME, MXTLAB_CACHE }, encoding: 'utf8' },
    ...{ timeout: 1000 * PATIENCE_SECONDS, maxBuffer: 2 ** 26 },
  });
  const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
  const found = signal ? 'did not end' : stdout ? describe(JSON.parse(stdout)) : stderr.trim();
  console.log(`${program.name}: ${found}, after ${seconds} s`);
  return {};
});
