type Keys = Readonly<Record<string, unknown>>;

/** The paper's machine at 96 MiB. Linux takes 36% of its real memory, so the workloads are smaller than usual. */
const MACHINE = { physical: '96MiB' };

const DISKS = { slow: '10MiB/s', fast: '100MiB/s' };

const POLICIES: Readonly<Record<string, Keys>> = {
  none: { name: 'none' },
  paper: { name: 'paper' },
  'mxt-2001': { name: 'mxt-2001' },
  'no-watermarks': { name: 'paper', watermark: 'fixed' },
  'no-zeroing': { name: 'paper', zeroing: 'on-allocate' },
  'no-stall': { name: 'paper', stall: 'none' },
};

const DEVELOPMENT: Readonly<Record<string, Keys>> = {
  flip: { name: 'flip', size: 0.5 },
  overwrite: {
    processes: [
      {
        name: 'overwrite',
        size: '96MiB',
        phases: [
          { do: 'write', random: 0 },
          { do: 'write', random: 1, rate: '24MiB/s' },
          { do: 'read' },
        ],
      },
    ],
  },
  'hot-set': { name: 'hot-set', size: 0.6 },
  churn: { name: 'churn', size: 0.3, jobs: 3 },
};

/** Chosen with the rest, and first run once both engines were finished. */
const HELD_OUT: Readonly<Record<string, Keys>> = {
  drift: { name: 'drift', size: 0.55, to: 0.55 },
  stream: { name: 'stream', size: 0.45, file: 0.3 },
};

export interface MechanismCase {
  /** Such as `mechanisms/flip/slow/paper`. */
  readonly name: string;
  readonly workload: string;
  readonly disk: string;
  readonly policy: string;
  readonly heldOut: boolean;
  readonly scenario: Readonly<Record<'machine' | 'workload' | 'policy', Keys>>;
}

export const mechanismCases: readonly MechanismCase[] = Object.entries({
  ...DEVELOPMENT,
  ...HELD_OUT,
}).flatMap(([workload, written]) =>
  Object.entries(DISKS).flatMap(([disk, bandwidth]) =>
    Object.entries(POLICIES).map(([policy, slots]) => ({
      name: `mechanisms/${workload}/${disk}/${policy}`,
      ...{ workload, disk, policy },
      heldOut: workload in HELD_OUT,
      scenario: { machine: { ...MACHINE, swap: { bandwidth } }, workload: written, policy: slots },
    })),
  ),
);
