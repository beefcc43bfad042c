import { codecs } from '@mxtlab/compressor';
import {
  LOAD,
  type Content,
  type LinePool,
  type Program,
  type Step,
  type Workload,
} from '@mxtlab/workloads';
import { machinePresets } from '../presets/presets.js';
import type { Measurements } from '../measurements.js';
import { run } from './run.fixture.js';

type Access = Extract<Step, { kind: 'access' }>;
type Changes = NonNullable<Parameters<typeof run>[2]>;

/** A few lines that shrink to about a third. `pool.mix` takes longer than most of these runs. */
const BYTES = Uint8Array.from({ length: 2 ** 15 }, (_, at) =>
  at % 1024 < 300 ? Math.imul(at * at, 0x9e3779b1) >>> 24 : 0,
);

/** For tests: a reference to each page, on a machine with lines of 4 KiB. */
export const touch = (pages: readonly number[], rest: Partial<Access> = {}): Access => ({
  ...{ kind: 'access', count: pages.length, computeSeconds: 1e-5 },
  lines: Int32Array.from(pages),
  contents: new Int32Array(pages.length).fill(LOAD),
  ...rest,
});

/** For tests: runs programs, with audits, on a preset of 2 MiB that boots empty. */
export function runPrograms(
  preset: keyof typeof machinePresets,
  programs: (content: Content, pool: LinePool) => readonly Program[],
  changes: Changes = {},
  policy = 'paper',
): Measurements {
  const workload: Workload = {
    ...{ name: 'steps', help: 'Steps that a test gives.' },
    plan(_, { pool }) {
      const content = pool.add(BYTES);
      const boot = { pinnedPages: 0, slabPages: 0, fileCachePages: 0, content };
      return { programs: programs(content, pool), boot };
    },
  };
  const { physicalBytes, dramBytes } = machinePresets[preset].at();
  const bytes = physicalBytes && dramBytes ? 2 ** 20 : 2 ** 21;
  const small = machinePresets[preset].at(physicalBytes && bytes, dramBytes && bytes);
  const machine = { ...small, ...changes.machine };
  const codec = codecs.find(({ name }) => name === machinePresets[preset].codec)!;
  return run(workload, policy, { audit: true, codec, ...changes, machine });
}
