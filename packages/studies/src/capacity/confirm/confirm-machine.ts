import type { ConfirmedRun, MachineCapacity } from '@mxtlab/report';
import type { Machine } from '@mxtlab/simulator';
import type { Bench } from '../../bench.js';
import type { Candidate } from '../candidates.js';
import { keptFreeBytes, plannedAt } from '../resize.js';
import { settingsOf } from '../settings.js';
import { type Bounds, narrow } from './narrow.js';
import type { ConfirmOptions, Vmstat } from './options.js';
import { pagingOf, secondsOf } from './paging.js';

const MiB = 2 ** 20;

/** The least DRAM that a machine can have, and the least that it must leave beside its reserve. */
const [LEAST_BYTES, LEAST_USABLE_BYTES] = [4 * MiB, 2 * MiB];

/** What the searches on Linux share. */
export interface Baseline {
  readonly bench: Bench;
  readonly options: ConfirmOptions;
  readonly allowed: number;
  readonly cpuSeconds: number;
  readonly wholeBytes: number;
  readonly ample: Vmstat;
}

/** What a program can take of the machine before kswapd has work. A guest is given the same. */
function spareBytesOf(machine: Machine): number {
  const { dramBytes = 0, reservedBytes = 0 } = machine;
  return dramBytes - reservedBytes - keptFreeBytes(machine, dramBytes);
}

function boundsOf(
  { held, run }: Candidate,
  { leastBytes, certainty }: MachineCapacity,
  wholeBytes: number,
): Bounds {
  const reservedBytes = 'reserved' in held ? (run.setup.machine.reservedBytes ?? 0) : 0;
  const lowest = Math.max(LEAST_BYTES, reservedBytes + LEAST_USABLE_BYTES);
  return {
    start: leastBytes ?? 0.7 * wholeBytes,
    stride: certainty?.kind === 'estimate' && leastBytes ? 1.05 : 1.2,
    lowest,
    likely: 1.02 * wholeBytes,
    highest: 2 * Math.max(wholeBytes, lowest),
    unit: MiB / 32,
  };
}

/** The machine with the least memory in which Linux ran the command, and the settings for that. */
export async function confirmMachine(
  candidate: Candidate,
  predicted: MachineCapacity,
  { bench, options, allowed, cpuSeconds, wholeBytes, ample }: Baseline,
): Promise<MachineCapacity> {
  const runs: ConfirmedRun[] = [];
  const runAt = (installedBytes: number) =>
    plannedAt(candidate, { installedBytes, wholeBytes }, bench);

  async function meets(installedBytes: number): Promise<boolean> {
    const run = runAt(installedBytes);
    if (!run) return false;
    const { machine } = run.setup;
    const slowdownOf = (vmstat: Vmstat): number =>
      1 + secondsOf(pagingOf(vmstat, ample, machine), machine) / cpuSeconds;
    const { outcome, failure, vmstat, peakPoolBytes, peakPooledBytes } = await options.onLinux({
      run,
      spareBytes: spareBytesOf(machine),
      isHopeless: (sofar) => slowdownOf(sofar) > allowed,
    });
    // A guest that broke says nothing of the size.
    if (failure?.source === 'guest') throw new Error(failure.message);
    const slowdown = outcome === 'completed' ? slowdownOf(vmstat) : null;
    const paging = pagingOf(vmstat, ample, machine);
    const { majorFaults, poolStores, poolLoads, diskReads, diskWrites } = paging;
    runs.push({
      ...{ installedBytes, slowdown, outcome, majorFaults },
      ...{ poolStores, poolLoads, diskReads, diskWrites },
      ...(predicted.pool && { peakPoolBytes, peakPooledBytes }),
    });
    options.onProgress?.(candidate.machine, runs.at(-1));
    return slowdown !== null && slowdown <= allowed;
  }

  options.onProgress?.(candidate.machine);
  const bounds = boundsOf(candidate, predicted, wholeBytes);
  const leastBytes = (await narrow(meets, bounds)) ?? null;
  runs.sort((a, b) => a.installedBytes - b.installedBytes);
  const least = runs.find(({ installedBytes }) => installedBytes === leastBytes);
  return {
    ...predicted,
    settings: least && settingsOf(candidate, runAt(leastBytes!)!.setup.machine, least, false),
    confirmed: { leastBytes, isSmallest: leastBytes === bounds.lowest, runs },
  };
}
