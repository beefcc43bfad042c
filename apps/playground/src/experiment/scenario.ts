import type { Conditions } from './choices.js';

export const POLICY_FILE = 'my-policy.ts';
export const SCENARIO_FILE = 'scenario.yaml';
export const COMMAND = `mxtlab compare ${SCENARIO_FILE}`;

/** How a scenario names the user's policy. */
export const POLICY_PATH = `./${POLICY_FILE}`;

/** The page runs this one policy at a time, and saves it with both. */
export const scenarioOf = ({ workload, disk, stallDelay }: Conditions, policies: string[]) => ({
  // On smaller machines the 10 ms poll, which is not scaled, starts to change the outcomes.
  machine: { physical: '64MiB', swap: { bandwidth: disk }, kernel: { spinnerWake: stallDelay } },
  workloads: [workload],
  policies,
  seeds: [1],
  samplePeriod: '100ms',
  // A policy that slows its processes to a crawl would otherwise be simulated for a day.
  timeLimit: '300s',
});
