import type { Codec } from '@mxtlab/compressor';
import {
  Controller,
  DramController,
  type MemoryController,
  PAGE_BYTES,
  TieredMemory,
} from '@mxtlab/hw-controller';
import { type BootState, idleSystem, type WorkloadContext } from '@mxtlab/workloads';
import { hasController, hasDram, type Machine } from '../machine.js';

/** Given a codec, it carries bytes. */
export function memoryOf(machine: Machine, codec?: Codec): MemoryController {
  if (!hasDram(machine)) return new Controller(machine, codec);
  const { dramBytes = 0, lineBytes, latency } = machine;
  const { clearSeconds, dramSeconds: accessSeconds = latency.missSeconds } = latency;
  const dram = { dramBytes, lineBytes, accessSeconds, clearSeconds };
  return hasController(machine)
    ? new TieredMemory(machine, dram, codec)
    : new DramController(dram, codec);
}

/** The sizes that a workload takes its shares of. */
export function workloadSizes(machine: Machine, { layout, dramLayout }: MemoryController) {
  const { physicalBytes, dramBytes = 0, workloadBytes = 0 } = machine;
  return {
    realBytes: workloadBytes || layout.realBytes + (dramLayout?.realBytes ?? 0),
    // With no DRAM, the idle system that the machine boots with is scaled by this.
    physicalBytes: (dramBytes && workloadBytes) || physicalBytes + dramBytes,
  };
}

/** A machine with DRAM starts with only what its kernel keeps, whatever the workload asks for. */
export function bootStateOf(
  machine: Machine,
  context: WorkloadContext,
  asked?: BootState,
): BootState {
  if (!hasDram(machine)) return asked ?? idleSystem(context);
  const pinnedPages = (machine.reservedBytes ?? 0) / PAGE_BYTES;
  return { pinnedPages, slabPages: 0, fileCachePages: 0, content: context.pool.zeros };
}
