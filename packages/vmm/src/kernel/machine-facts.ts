import {
  type Layout,
  type MemoryController,
  PAGE_BYTES,
  SHORTEST_ACCESS_SECONDS,
  usablePages,
} from '@mxtlab/hw-controller';
import { modelOf } from '../models/kernel-models.js';
import type { KernelOptions } from '../contract/options.js';
import type { MachineFacts } from '../contract/view.js';

/** `dramPages` are those of a node in front of this memory. */
export function machineFacts(layout: Layout, options: KernelOptions, dramPages = 0): MachineFacts {
  const totalPages = usablePages(layout);
  const model = modelOf(options.kernel);
  const { minPages, highPages } = model.watermarks(totalPages);
  const { missSeconds, compressSeconds } = layout.latency;
  const writeBackSeconds = Math.max(
    SHORTEST_ACCESS_SECONDS,
    missSeconds + (layout.compression ? compressSeconds : 0),
  );
  return Object.freeze({
    physicalBytes: layout.physicalBytes,
    staticRatio: layout.staticRatio,
    pageBytes: PAGE_BYTES,
    totalPages,
    bootMinPages: minPages,
    bootHighPages: highPages,
    l3Bytes: layout.l3Bytes,
    pageClear: layout.pageClear,
    cpus: options.cpus,
    exhaustionUtilization:
      layout.totalSectors && (layout.totalSectors * layout.sectorBytes) / layout.physicalBytes,
    maxWriteBytesPerSecond: (options.cpus * layout.lineBytes) / writeBackSeconds,
    diskBytesPerSecond: options.swap.bytesPerSecond,
    maxIncomingPages: Math.max(model.leastIncomingPages, Math.floor(totalPages / 512)),
    spinnerWakeSeconds: options.kernel.spinnerWakeSeconds,
    stopDelaySeconds: options.kernel.stopDelaySeconds ?? 0,
    ...(dramPages > 0 && {
      maxDemotedPages: model.watermarks(dramPages).highPages,
      revokeSeconds: options.kernel.revokeSeconds ?? 0,
    }),
  });
}

/** Of the node that the policy guards, and of the one that faults allocate from, which may be the same. */
export function nodeFacts(
  { layout, dramLayout }: Pick<MemoryController, 'layout' | 'dramLayout'>,
  options: KernelOptions,
): { readonly guarded: MachineFacts; readonly home: MachineFacts } {
  const guarded = machineFacts(layout, options, dramLayout && usablePages(dramLayout));
  return { guarded, home: dramLayout ? machineFacts(dramLayout, options) : guarded };
}
