import { paperLatencies } from '@mxtlab/hw-controller';
import { paperKernelOptions } from '@mxtlab/vmm';
import type { Machine } from './machine.js';
import { assumed, calibrated, type Declared, settled } from './uncertain.js';

const MiB = 2 ** 20;
const GiB = 2 ** 30;

export const MOST_SWAP_BYTES = 256 * GiB;

export interface MachinePreset {
  readonly name: string;
  readonly help: string;
  readonly codec: string;
  /** The preset's values for this much memory of each kind. Default: the preset's own sizes. */
  at(physicalBytes?: number, dramBytes?: number): Machine;
}

/**
 * A preset with each input's role and range. Below its own size it is a scale model: the L3 and
 * the delays of a stop shrink with the memory, so that an experiment keeps its shape.
 * docs/model.md gives each value's source.
 */
interface Declaration {
  readonly name: string;
  readonly help: string;
  readonly codec: Declared<string>;
  at(physicalBytes?: number, dramBytes?: number): Declared<Machine>;
}

/** The L3 is a whole number of 4-way sets of the largest line. */
const wholeSets = (bytes: number): number => Math.max(1, Math.floor(bytes / 16384)) * 16384;

/** From half of the value to twice it. */
const roughly = (value: number) => assumed(value, [value / 2, value * 2]);

/** Kernel code that nobody has timed: from a quarter of the value to four times it. */
const untimed = (seconds: number) => assumed(seconds, [seconds / 4, seconds * 4]);

const swapFor = (installedBytes: number) => {
  const times = (factor: number) => Math.min(MOST_SWAP_BYTES, factor * installedBytes);
  return assumed(times(4), [times(2), times(8)]);
};

/** What a preset has for parts that it lacks, should a scenario add them. */
const NO_POOL = { pool: 'none', codec: 'lz4', poolLimit: 0.2 } as const;
const DRAM_SECONDS = 115e-9;
const reservedOf = (dramBytes: number, share = 1 / 32) =>
  Math.floor((dramBytes * share) / 4096) * 4096;

/** Intel's figures for lz4 are for the whole path, of which a fault or an eviction is 500 ns. */
const poolCosts = (outNanoseconds: number, inNanoseconds: number) => ({
  storeSeconds: (outNanoseconds - 500) / 1e9,
  loadSeconds: (inNanoseconds - 500) / 1e9,
});

/** Two IDE disks, a SATA disk, a SATA SSD and NVMe. */
const DISK_RATES = [5, 25, 100, 500, 3072].map((rate) => rate * MiB);
/** None, flash, and a short and an average stroke of a head. */
const SEEKS = [0, 100e-6, 1e-3, 8e-3];
const CLEARS = ['direct', 'through-cache'] as const;

const paper: Declaration = {
  name: 'paper',
  help: "the paper's server: 512 MiB shown as 1 GiB, one 450 MHz CPU, an IDE disk",
  codec: assumed('mxt', ['lz1']),
  at(physicalBytes = 512 * MiB, dramBytes = 0) {
    const scale = Math.min(1, physicalBytes / (512 * MiB));
    const delays = (...all: number[]) => all.map((milliseconds) => (milliseconds / 1000) * scale);
    const { swap, kernel } = paperKernelOptions;
    return {
      dramBytes,
      reservedBytes: reservedOf(dramBytes),
      physicalBytes,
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
        ...NO_POOL,
        ...poolCosts(9100, 3400),
      },
      kernel: {
        model: 'linux-2.2',
        // Figure 3's peak is within its band over all of this range.
        spinnerWakeSeconds: calibrated(kernel.spinnerWakeSeconds * scale, delays(0, 30, 50, 250)),
        // From at once, through the next tick, to as slow as the spinners.
        stopDelaySeconds: assumed(0, delays(1, 10, 100)),
        faultSeconds: untimed(kernel.faultSeconds),
        scanSeconds: untimed(kernel.scanSeconds),
        evictSeconds: untimed(kernel.evictSeconds),
        tableReadSeconds: untimed(kernel.tableReadSeconds),
        policySeconds: untimed(kernel.policySeconds),
      },
    };
  },
};

const cxl: Declaration = {
  name: 'cxl',
  help: 'a 16 GiB CXL expander with LZ4 on 4 KiB blocks, four fast CPUs, NVMe swap',
  codec: assumed('lz4', ['lz1']),
  at(physicalBytes = 16 * GiB, dramBytes = 0) {
    const scale = Math.min(1, physicalBytes / (16 * GiB));
    const delays = (...all: number[]) => all.map((milliseconds) => (milliseconds / 1000) * scale);
    const cache = (mebibytes: number) => wholeSets(mebibytes * MiB * scale);
    return {
      dramBytes,
      reservedBytes: reservedOf(dramBytes),
      physicalBytes,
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
        ...NO_POOL,
        ...poolCosts(9100, 3400),
      },
      kernel: {
        model: 'linux-2.2',
        spinnerWakeSeconds: assumed(4e-3 * scale, delays(0, 1, 20, 100)),
        stopDelaySeconds: assumed(0, delays(1, 4)),
        faultSeconds: untimed(500e-9),
        scanSeconds: untimed(20e-9),
        evictSeconds: untimed(500e-9),
        tableReadSeconds: untimed(300e-9),
        policySeconds: untimed(1e-6),
      },
    };
  },
};

/** The CXL machine's CPUs over plain DRAM. What only a controller needs is as there, and certain. */
const withDram = (
  name: string,
  help: string,
  swap: Partial<Declared<Machine>['swap']> = {},
): Declaration => ({
  name,
  help,
  codec: 'lz4',
  at(physicalBytes = 0, dramBytes = 16 * GiB) {
    const uncertain = cxl.at(physicalBytes, dramBytes);
    const base = settled(uncertain) as Declared<Machine>;
    const { faultSeconds, scanSeconds, evictSeconds } = uncertain.kernel;
    const reserved = (share: number) => reservedOf(dramBytes, share);
    return {
      ...base,
      // The records of its frames alone take 1/64.
      reservedBytes: assumed(reserved(1 / 32), [reserved(1 / 64), reserved(1 / 16)]),
      cpus: uncertain.cpus,
      cpuSpeed: uncertain.cpuSpeed,
      latency: {
        ...base.latency,
        clearSeconds: uncertain.latency.clearSeconds,
        dramSeconds: assumed(DRAM_SECONDS, [80e-9, 160e-9]),
      },
      swap: {
        ...uncertain.swap,
        bytesPerSecond: assumed(3 * GiB, [500 * MiB, 7 * GiB]),
        seekSeconds: assumed(80e-6, [10e-6, 200e-6]),
        parallel: assumed(64, [8, 256]),
        ...swap,
      },
      kernel: { ...base.kernel, model: 'linux-6.12', faultSeconds, scanSeconds, evictSeconds },
    };
  },
});

/** Measured on one CPU, and assumed of this one: from an accelerator's figures to zstd's. */
function pooled(pool: 'zswap' | 'zram', lz4: [number, number], zstd: [number, number]) {
  const [own, ...others] = [lz4, [5400, 2500] as const, zstd].map(([out, back]) =>
    poolCosts(out, back),
  );
  const cost = (key: 'storeSeconds' | 'loadSeconds') =>
    assumed(
      own![key],
      others.map((each) => each[key]),
    );
  return { pool, storeSeconds: cost('storeSeconds'), loadSeconds: cost('loadSeconds') };
}

const server = withDram('server', '16 GiB of DRAM, Linux 6.12, four fast CPUs, NVMe swap');

const zswap = withDram(
  'zswap',
  'the server, with zswap (lz4, 20% of DRAM) in front of its swap',
  pooled('zswap', [9100, 3400], [25_200, 11_000]),
);

const zram = withDram(
  'zram',
  'the server, with zram (lz4) as its only swap',
  pooled('zram', [9000, 3200], [21_700, 8300]),
);

export const declaredPresets = { paper, cxl, server, zswap, zram } as const;

const presetOf = ({ name, help, codec, at }: Declaration): MachinePreset => ({
  name,
  help,
  codec: settled<string>(codec),
  at: (physicalBytes, dramBytes) => settled<Machine>(at(physicalBytes, dramBytes)),
});

export const machinePresets = {
  paper: presetOf(paper),
  cxl: presetOf(cxl),
  server: presetOf(server),
  zswap: presetOf(zswap),
  zram: presetOf(zram),
} as const;
