import type { Extent } from './phase.js';
import { PAGE_BYTES } from './step.js';
import type { WorkloadContext } from './workload.js';

export const MiB = 2 ** 20;

/** fill.c covers its 900 MiB in about 14 s. */
export const usualBytesPerSecond = ({ cpuSpeed }: WorkloadContext): number => 64 * MiB * cpuSpeed;

export const pagesOf = (extent: Extent, context: WorkloadContext): number =>
  Math.ceil(('bytes' in extent ? extent.bytes : extent.share * context.realBytes) / PAGE_BYTES);

/** What takes this long on the paper's machine takes longer with more memory or slower CPUs. */
export const scaledSeconds = (seconds: number, context: WorkloadContext): number =>
  (seconds * context.realBytes) / (1024 * MiB) / context.cpuSpeed;
