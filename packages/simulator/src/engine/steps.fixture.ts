import { LOAD, type Content, type Program, type Step, type Workload } from '@mxtlab/workloads';
import { machinePresets } from '../presets/presets.js';
import type { Measurements } from '../measurements.js';
import { run } from './run.fixture.js';

type Access = Extract<Step, { kind: 'access' }>;
type Changes = NonNullable<Parameters<typeof run>[2]>;

/** For tests: a reference to the first line of each page. */
export const touch = (pages: readonly number[], rest: Partial<Access> = {}): Access => ({
  ...{ kind: 'access', count: pages.length, computeSeconds: 1e-5 },
  lines: Int32Array.from(pages, (page) => 4 * page),
  contents: new Int32Array(pages.length).fill(LOAD),
  ...rest,
});

/** For tests: runs programs, with audits, on a preset of 2 MiB with 1 KiB lines that boots empty. */
export function runPrograms(
  preset: keyof typeof machinePresets,
  programs: (content: Content) => readonly Program[],
  changes: Changes = {},
  policy = 'paper',
): Measurements {
  const workload: Workload = {
    ...{ name: 'steps', description: 'Steps that a test gives.' },
    plan: (_, { pool }) => ({
      programs: programs(pool.mix(0.3)),
      boot: { pinnedPages: 0, slabPages: 0, fileCachePages: 0, content: pool.mix(0.3) },
    }),
  };
  const { physicalBytes, dramBytes } = machinePresets[preset].at();
  const bytes = physicalBytes && dramBytes ? 2 ** 20 : 2 ** 21;
  const small = machinePresets[preset].at(physicalBytes && bytes, dramBytes && bytes);
  const machine = { ...small, lineBytes: 1024, ...changes.machine };
  return run(workload, policy, { audit: true, ...changes, machine });
}
