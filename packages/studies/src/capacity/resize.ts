import { layOutDram } from '@mxtlab/hw-controller';
import type { Machine, PlannedRun, Scenario } from '@mxtlab/simulator';
import { machineFacts } from '@mxtlab/vmm';
import { PAGE_BYTES } from '@mxtlab/workloads';
import type { Bench } from '../bench.js';
import { type Candidate, keysOf } from './candidates.js';

/** A machine's keys, dotted, as a scenario's `set` takes them after `machine.`. */
export type MachineKeys = Readonly<Record<string, unknown>>;

export const withMachine = (machine: MachineKeys, rest: Scenario): Scenario => ({
  ...rest,
  set: Object.fromEntries(Object.entries(machine).map(([key, value]) => [`machine.${key}`, value])),
});

const MOST_SWAP_BYTES = 256 * 2 ** 30;
const L3_SET_BYTES = 4 * PAGE_BYTES;

const written = (bytes: number, unitBytes = PAGE_BYTES): string =>
  `${Math.ceil(bytes / unitBytes) * unitBytes}B`;

/** The DRAM that the kernel keeps free: its high watermark. */
export function keptFreeBytes(machine: Machine, dramBytes: number): number {
  const pages = Math.max(1, Math.round(dramBytes / PAGE_BYTES));
  const memory = { dramBytes: pages * PAGE_BYTES, lineBytes: PAGE_BYTES };
  const layout = layOutDram({ ...memory, accessSeconds: 0, clearSeconds: 0 });
  return machineFacts(layout, machine).bootHighPages * PAGE_BYTES;
}

/** The DRAM in which the workload's peak fits beside the kernel, so that nothing is evicted. */
export function wholeBytesOf({ run, held }: Candidate, peakBytes: number): number {
  const { machine } = run.setup;
  const { dramBytes = 0, reservedBytes = 0 } = machine;
  const withKernel = (bytes: number): number =>
    'reserved' in held ? bytes + reservedBytes : bytes / (1 - (reservedBytes / dramBytes || 0));
  return withKernel(peakBytes + keptFreeBytes(machine, withKernel(peakBytes)));
}

export interface Size {
  readonly installedBytes: number;
  readonly wholeBytes: number;
  readonly oneIn: number;
}

/** The candidate with so much installed, or a scale model of that. */
export function resized(
  candidate: Candidate,
  { installedBytes, wholeBytes, oneIn }: Size,
): MachineKeys {
  const { preset, held, dramShare, run } = candidate;
  const { machine } = run.setup;
  const dramBytes = Math.round((installedBytes * dramShare) / PAGE_BYTES) * PAGE_BYTES;
  // Watermarks grow as the root of memory, so a model needs a little extra to have its share free.
  const extraBytes =
    dramBytes &&
    keptFreeBytes(machine, dramBytes / oneIn) - keptFreeBytes(machine, dramBytes) / oneIn;
  const scaled = {
    reserved: written((machine.reservedBytes ?? 0) / oneIn),
    'swap.size': written(machine.swap.sizeBytes / oneIn),
    l3: written(machine.l3Bytes / oneIn, L3_SET_BYTES),
    'kernel.spinnerWake': `${machine.kernel.spinnerWakeSeconds / oneIn}s`,
    'kernel.stopDelay': `${(machine.kernel.stopDelaySeconds ?? 0) / oneIn}s`,
  };
  return {
    preset,
    // A disk does not shrink with the memory, and zram's size is only a limit.
    'swap.size': written(Math.min(MOST_SWAP_BYTES, (4 * wholeBytes) / oneIn)),
    ...held,
    ...Object.fromEntries(Object.entries(scaled).filter(([key]) => oneIn > 1 && key in held)),
    dram: written(dramBytes / oneIn + extraBytes),
    physical: written((installedBytes - dramBytes) / oneIn),
  };
}

/** A run of the candidate at full size, or nothing if it cannot be built so. */
export const plannedAt = (
  candidate: Candidate,
  { installedBytes, wholeBytes }: Omit<Size, 'oneIn'>,
  bench: Bench,
): PlannedRun | undefined => {
  const machine = resized(candidate, { installedBytes, wholeBytes, oneIn: 1 });
  return bench.planIfAccepted(withMachine(machine, { policy: 'none' }))?.[0];
};

/** All that bears on a run in which nothing is evicted. The disk still serves files. */
const OF_AMPLE =
  /^(cpus|cpuSpeed|lineSize|latency\.(dram|clear)|kernel\.(model|fault)|swap\.(bandwidth|seek|queue|parallel|rotational))$/;

/** The run's CPUs and kernel over plain DRAM. It has no swap, so it dies if that is not ample. */
export const withAmpleDram = (run: PlannedRun, dramBytes: number): MachineKeys => ({
  preset: 'server',
  ...Object.fromEntries(Object.entries(keysOf(run)).filter(([key]) => OF_AMPLE.test(key))),
  dram: written(dramBytes),
  reserved: '0B',
  'swap.size': '0B',
});
