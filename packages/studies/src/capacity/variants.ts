import type { CapacityPool } from '@mxtlab/report';
import type { Candidate } from './candidates.js';

/** Those that Linux has too. */
export const LINUX_CODECS = ['lz4', 'zstd'];

const POOL_LIMITS = [0.35, 0.5];

export function poolOf({ run, varied }: Candidate): CapacityPool | undefined {
  const { pool: kind = 'none', codec = 'lz4', poolLimit: limit } = run.setup.machine.swap;
  return kind === 'none'
    ? undefined
    : { kind, codec, ...(kind === 'zswap' && { limit }), ...varied };
}

/** For each codec, the machine with ever higher caps on its pool. It is not among them itself. */
export function variantsOf(candidate: Candidate): Candidate[][] {
  const { machine, held } = candidate;
  const pool = poolOf(candidate);
  if (!pool) return [];
  // Times that the user set are one codec's, and would flatter or wrong the other.
  const holdsCodec = ['swap.codec', 'swap.store', 'swap.load'].some((key) => key in held);
  const codecs = holdsCodec ? [pool.codec] : LINUX_CODECS;
  const limits = pool.kind === 'zswap' && !('swap.poolLimit' in held) ? POOL_LIMITS : [];
  return codecs.map((codec) =>
    [undefined, ...limits].flatMap((limit) => {
      const keys = {
        ...(codec !== pool.codec && { 'swap.codec': codec }),
        ...(limit && { 'swap.poolLimit': limit }),
      };
      const words = Object.entries(keys).map((pair) => pair.join('='));
      const varied = { codec, ...(limit && { limit }) };
      const label = [machine, ...words].join(' ');
      return words.length === 0
        ? []
        : [{ ...candidate, machine: label, held: { ...held, ...keys }, varied }];
    }),
  );
}
