import { assumed } from '../uncertain.js';
import {
  CLEARS,
  type Declaration,
  DRAM_SECONDS,
  GiB,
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

export const cxl: Declaration = {
  name: 'cxl',
  help: "the same design with today's parts: all memory is a 16 GiB CXL device that compresses 4 KiB lines with LZ4; four fast CPUs, NVMe swap",
  codec: assumed('lz4', ['lz1']),
  at(physicalBytes = 16 * GiB, dramBytes = 0) {
    const scale = Math.min(1, physicalBytes / (16 * GiB));
    const delays = (...all: number[]) => all.map((milliseconds) => (milliseconds / 1000) * scale);
    const cache = (mebibytes: number) => wholeSets(mebibytes * MiB * scale);
    return {
      dramBytes,
      reservedBytes: reservedOf(dramBytes),
      physicalBytes,
      workloadBytes: 0,
      staticRatio: assumed(2, [1.5, 3]),
      l3Bytes: assumed(cache(128), [cache(32), cache(512)]),
      lineBytes: assumed(4096, [1024]),
      sectorBytes: assumed(512, [256]),
      sectorSharing: assumed(false, [true]),
      compression: true,
      pageClear: assumed('through-cache', CLEARS),
      cpus: assumed(4, [1, 16]),
      cpuSpeed: roughly(50),
      latency: {
        hitSeconds: roughly(250e-9),
        missSeconds: roughly(350e-9),
        compressSeconds: roughly(500e-9),
        decompressSeconds: assumed(250e-9, [125e-9, 1e-6]),
        clearSeconds: roughly(300e-9),
        dramSeconds: DRAM_SECONDS,
      },
      swap: {
        sizeBytes: swapFor(physicalBytes + dramBytes),
        bytesPerSecond: assumed(2 * GiB, [500 * MiB, 7 * GiB]),
        seekSeconds: assumed(20e-6, [0, 100e-6]),
        queuePages: assumed(256, [32, 1024]),
        parallel: 1,
        rotational: false,
        pageCluster: 3,
        ...NO_POOL,
        ...POOL_COSTS.zswap.lz4,
      },
      kernel: {
        model: 'linux-2.2',
        spinnerWakeSeconds: assumed(4e-3 * scale, delays(0, 1, 20, 100)),
        stopDelaySeconds: assumed(0, delays(1, 4)),
        kswapdShares: false,
        frameRecordBytes: 0,
        faultSeconds: untimed(500e-9),
        scanSeconds: untimed(20e-9),
        evictSeconds: untimed(500e-9),
        tableReadSeconds: untimed(300e-9),
        policySeconds: untimed(1e-6),
        ...MOVE_COSTS,
      },
    };
  },
};
