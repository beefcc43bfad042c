// What the page's lists offer. Each key is written into the scenario as it stands.

/** None of these uses `Math.pow` or its like, whose last digit differs between JavaScript engines. */
export const workloads = {
  flip: {
    label: 'Encrypt a heap in place',
    help: 'A program fills 60% of the memory that it is shown with data that compresses well, suddenly encrypts it, and reads it back.',
  },
  fill: {
    label: 'The paper’s test, fill.c',
    help: 'The paper’s fill.c writes and reads most of memory three times: with mixed data, with zeros, and with data that compresses too poorly to fit.',
  },
  'fill-incompressible': {
    label: 'fill.c with random data',
    help: 'The paper’s fill.c, but its last pass writes wholly random bytes, which do not compress at all.',
  },
  stream: {
    label: 'Read incompressible files',
    help: 'Files that do not compress pour into the file cache from the disk, beside a large heap.',
  },
  churn: {
    label: 'Many short jobs',
    help: 'Short jobs whose data compresses poorly come and go beside a process that stays.',
  },
  'hot-set': {
    label: 'A heap a little too large',
    help: 'A program uses a large heap at random. Nine references in ten go to a fifth of it.',
  },
} as const;

export const disks = {
  '5MiB/s': { label: '5 MiB/s (slow disk)' },
  '10MiB/s': { label: '10 MiB/s (calibrated)' },
  '100MiB/s': { label: '100 MiB/s (SATA disk)' },
  '500MiB/s': { label: '500 MiB/s (SSD)' },
} as const;

/** The machine is an eighth of the paper's, and so the model's 100 ms for that one is 12.5 ms. */
export const stallDelays = {
  '0s': { label: 'None' },
  '5ms': { label: '5 ms' },
  '12.5ms': { label: '12.5 ms (calibrated)' },
  '25ms': { label: '25 ms' },
  '50ms': { label: '50 ms' },
} as const;

/** What both policies are run on. */
export interface Conditions {
  readonly workload: keyof typeof workloads;
  readonly disk: keyof typeof disks;
  readonly stallDelay: keyof typeof stallDelays;
}

/** On `flip`, the machine dies without any one of the three mechanisms. */
export const firstConditions: Conditions = {
  workload: 'flip',
  disk: '10MiB/s',
  stallDelay: '12.5ms',
};
