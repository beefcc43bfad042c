import { writeComposedWorkload } from '../scenario/composed.js';
import { period } from '../scenario/decode-scenario.js';
import type { Scenario } from '../scenario/scenario.js';

const LAPS = 3;
const PERIODS_A_LAP = 6;
const YEAR_SECONDS = 365 * 86_400;

/** The first is large enough for a daemon that spares a server's first 100 MiB. */
const MACHINES = [
  { preset: 'zswap', dram: '128MiB' },
  { preset: 'zram', dram: '8MiB' },
  { preset: 'tiered', dram: '4MiB', physical: '4MiB' },
  { preset: 'paper', physical: '8MiB', staticRatio: 1 },
];

/** A run of many periods, in which pages go cold, come back, and are freed under the daemon. */
export function daemonScenario(periodSeconds: number): Scenario {
  const lapSeconds = PERIODS_A_LAP * Math.min(periodSeconds, YEAR_SECONDS / 100);
  const rest = { do: 'sleep', seconds: lapSeconds / PERIODS_A_LAP } as const;
  const work = { do: 'touch', from: 0.05, to: 0.15 } as const;
  const workload = writeComposedWorkload('cooling', [
    {
      name: 'heap',
      size: { share: 0.8 },
      phases: [
        { do: 'write' },
        {
          do: 'repeat',
          times: LAPS,
          phases: [
            { do: 'repeat', times: PERIODS_A_LAP, phases: [work, rest] },
            { do: 'read', to: 0.3 },
          ],
        },
      ],
    },
    {
      name: 'visitor',
      size: { share: 0.03 },
      lives: LAPS,
      phases: [
        { do: 'write', random: 1 },
        { do: 'read-file', size: { share: 0.02 } },
        { do: 'sleep', seconds: lapSeconds / 2 },
      ],
    },
  ]);
  return {
    machines: MACHINES,
    workloads: [workload],
    samplePeriod: period.encode(Math.max(0.1, lapSeconds)) as string,
    timeLimit: period.encode(YEAR_SECONDS) as string,
  };
}
