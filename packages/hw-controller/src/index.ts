export { Burst, BURST_LOAD, type BurstPort } from './burst.js';
export { CompressedMemory, type Exhausted } from './compressed-memory.js';
export { Controller } from './controller.js';
export { DramController, type DramOptions, layOutDram } from './dram-controller.js';
export { NO_SLOT } from './l3-cache.js';
export {
  type HardwareOptions,
  type Latencies,
  type Layout,
  layOut,
  PAGE_BYTES,
  paperLatencies,
  usablePages,
} from './layout.js';
export { hardwareLimits, SHORTEST_ACCESS_SECONDS } from './limits.js';
export type { MemoryController } from './memory-controller.js';
export type { Registers } from './registers.js';
export { TieredMemory } from './tiered-memory.js';
