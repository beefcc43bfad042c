import type { Codec } from '@mxtlab/compressor';
import {
  Controller,
  DramController,
  type MemoryController,
  PAGE_BYTES,
} from '@mxtlab/hw-controller';
import { type BootState, idleSystem, type WorkloadContext } from '@mxtlab/workloads';
import { hasController, type Machine } from '../machine.js';

/** Given a codec, it carries bytes. */
export function memoryOf(machine: Machine, codec?: Codec): MemoryController {
  if (hasController(machine)) return new Controller(machine, codec);
  const { dramBytes = 0, lineBytes, latency } = machine;
  const { clearSeconds, dramSeconds: accessSeconds = latency.missSeconds } = latency;
  return new DramController({ dramBytes, lineBytes, accessSeconds, clearSeconds }, codec);
}

/** A machine with DRAM starts with only what its kernel keeps, whatever the workload asks for. */
export function bootStateOf(
  machine: Machine,
  context: WorkloadContext,
  asked?: BootState,
): BootState {
  if (hasController(machine)) return asked ?? idleSystem(context);
  const pinnedPages = (machine.reservedBytes ?? 0) / PAGE_BYTES;
  return { pinnedPages, slabPages: 0, fileCachePages: 0, content: context.pool.zeros };
}
