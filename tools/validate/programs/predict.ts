import { simulate } from '@mxtlab/simulator';
import { PAGE_BYTES, type Workload } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { SWAP_BYTES } from '../guest.js';
import type { GuestRun } from './measure.js';

const PAGES_PER_MIB = 2 ** 20 / PAGE_BYTES;

/** What the `zram` preset predicts. Only its memory, swap and number of CPUs are the guest's. */
export function predict(workload: Workload, memory: Omit<GuestRun, 'faults'>): GuestRun {
  const bytes = (pages: number) => `${pages * PAGE_BYTES}B`;
  const machine = {
    preset: 'zram',
    dram: bytes(memory.totalPages),
    reserved: bytes(memory.totalPages - memory.freePages),
    cpus: 1,
    swap: { size: `${SWAP_BYTES}B` },
  };
  const result = simulate({ machine, workload, policy: 'none' });
  if (E.isLeft(result)) throw new Error(result.left.message);
  const { outcome, failure, summary } = result.right;
  if (outcome === 'out-of-memory') return { ...memory, faults: null };
  if (outcome === 'completed')
    return { ...memory, faults: Math.round((summary.extrapolated ?? summary).majorFaults!) };
  throw new Error(`${workload.name} ended as ${outcome}. ${failure?.message ?? ''}`);
}

/** A guest like `run`'s with other memory, all of the difference being free. */
export function resized(run: GuestRun, mebibytes: number): Omit<GuestRun, 'faults'> {
  const more = (mebibytes - run.mebibytes) * PAGES_PER_MIB;
  return { mebibytes, totalPages: run.totalPages + more, freePages: run.freePages + more };
}
