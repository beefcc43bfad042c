import type { SwapOptions } from '../contract/options.js';
import { CompressedPool, type PoolParts } from './compressed-pool.js';
import { diskSwap, type SwapBackend } from './swap-backend.js';
import { zram } from './zram.js';
import { Zswap } from './zswap.js';

export function backendFor(options: SwapOptions, dramPages: number, parts: PoolParts): SwapBackend {
  const { pool = 'none', poolLimit = 0.2 } = options;
  if (pool === 'none') return diskSwap;
  const compressed = new CompressedPool(parts, options);
  if (pool === 'zram') return zram(compressed);
  return new Zswap(compressed, Math.floor(poolLimit * dramPages), parts.swap.slots);
}
