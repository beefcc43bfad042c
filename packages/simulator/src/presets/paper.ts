import { paperLatencies } from '@mxtlab/hw-controller';
import { paperKernelOptions } from '@mxtlab/vmm';
import { assumed, calibrated } from '../uncertain.js';
import {
  CLEARS,
  type Declaration,
  DRAM_SECONDS,
  MiB,
  MOVE_COSTS,
  NO_POOL,
  reservedOf,
  roughly,
  swapFor,
  untimed,
  wholeSets,
} from './declaration.js';
import { POOL_COSTS } from './pool-costs.js';

/** Two IDE disks, a SATA disk, a SATA SSD and NVMe. */
const DISK_RATES = [5, 25, 100, 500, 3072].map((rate) => rate * MiB);
/** None, flash, and a short and an average stroke of a head. */
const SEEKS = [0, 100e-6, 1e-3, 8e-3];

export const paper: Declaration = {
  name: 'paper',
  help: "the paper's server: 512 MiB of compressed memory shown as 1 GiB, one 450 MHz CPU, Linux 2.2, an IDE disk",
  codec: assumed('mxt', ['lz1']),
  at(physicalBytes = 512 * MiB, dramBytes = 0) {
    const scale = Math.min(1, physicalBytes / (512 * MiB));
    const delays = (...all: number[]) => all.map((milliseconds) => (milliseconds / 1000) * scale);
    const { swap, kernel } = paperKernelOptions;
    return {
      dramBytes,
      reservedBytes: reservedOf(dramBytes),
      physicalBytes,
      workloadBytes: 0,
      staticRatio: 2,
      l3Bytes: wholeSets(32 * MiB * scale),
      lineBytes: 1024,
      sectorBytes: 256,
      sectorSharing: false,
      compression: true,
      pageClear: assumed('direct', CLEARS),
      cpus: 1,
      cpuSpeed: 1,
      latency: {
        hitSeconds: roughly(paperLatencies.hitSeconds),
        missSeconds: roughly(paperLatencies.missSeconds),
        compressSeconds: paperLatencies.compressSeconds,
        decompressSeconds: assumed(paperLatencies.decompressSeconds, [240e-9, 1925e-9]),
        clearSeconds: roughly(paperLatencies.clearSeconds),
        dramSeconds: DRAM_SECONDS,
      },
      swap: {
        sizeBytes: swapFor(physicalBytes + dramBytes),
        bytesPerSecond: calibrated(swap.bytesPerSecond, DISK_RATES),
        seekSeconds: calibrated(swap.seekSeconds, SEEKS),
        queuePages: assumed(swap.queuePages, [8, 256]),
        parallel: 1,
        rotational: true,
        pageCluster: 3,
        ...NO_POOL,
        ...POOL_COSTS.zswap.lz4,
      },
      kernel: {
        model: 'linux-2.2',
        // Figure 3's peak is within its band over all of this range.
        spinnerWakeSeconds: calibrated(kernel.spinnerWakeSeconds * scale, delays(0, 30, 50, 250)),
        // From at once, through the next tick, to as slow as the spinners.
        stopDelaySeconds: assumed(0, delays(1, 10, 100)),
        kswapdShares: false,
        frameRecordBytes: 0,
        faultSeconds: untimed(kernel.faultSeconds),
        scanSeconds: untimed(kernel.scanSeconds),
        evictSeconds: untimed(kernel.evictSeconds),
        tableReadSeconds: untimed(kernel.tableReadSeconds),
        policySeconds: untimed(kernel.policySeconds),
        ...MOVE_COSTS,
      },
    };
  },
};
