import type { Machine } from '../machine.js';
import { assumed, type Declared, settled } from '../uncertain.js';
import { cxl } from './cxl.js';
import { type Declaration, DRAM_SECONDS, GiB, MiB, reservedOf } from './declaration.js';
import { POOL_COSTS } from './pool-costs.js';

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
function pooled(pool: 'zswap' | 'zram') {
  const { lz4, accelerator, zstd } = POOL_COSTS[pool];
  const cost = (key: keyof typeof lz4) => assumed(lz4[key], [accelerator[key], zstd[key]]);
  return { pool, storeSeconds: cost('storeSeconds'), loadSeconds: cost('loadSeconds') };
}

export const server = withDram(
  'server',
  'no compression: 16 GiB of DRAM, Linux 6.12, four fast CPUs, NVMe swap',
);

export const zswap = withDram(
  'zswap',
  'server, with zswap (lz4, up to 20% of DRAM) in front of its swap',
  pooled('zswap'),
);

export const zram = withDram('zram', 'server, with zram (lz4) as its only swap', pooled('zram'));
