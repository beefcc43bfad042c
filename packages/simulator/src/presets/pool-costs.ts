import type { Machine } from '../machine.js';

/** Intel's figures are for the whole path, of which a fault or an eviction is 500 ns. */
const costs = (outNanoseconds: number, inNanoseconds: number) => ({
  storeSeconds: (outNanoseconds - 500) / 1e9,
  loadSeconds: (inNanoseconds - 500) / 1e9,
});

/** A page into each pool and out of it, from intel/memory-usage-analyzer. */
export const POOL_COSTS = {
  zswap: { lz4: costs(9100, 3400), zstd: costs(25_200, 11_000), accelerator: costs(5400, 2500) },
  zram: { lz4: costs(9000, 3200), zstd: costs(21_700, 8300), accelerator: costs(5400, 2500) },
};

/** The times that the pool's codec brings with it, in place of the preset's, which are lz4's. */
export const costsOfCodec = ({ pool, codec }: Pick<Machine['swap'], 'pool' | 'codec'>) =>
  codec === 'zstd' ? POOL_COSTS[pool === 'zram' ? 'zram' : 'zswap'].zstd : undefined;
