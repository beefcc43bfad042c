import type { Table } from '@mxtlab/report';
import { capacity } from '@mxtlab/studies';
import type { Workload } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import type { Take } from './recordings.js';

/** The larger of two sampled recordings' sizes may be this many times the smaller. */
const MOST_SPREAD = 1.1;

export interface Size {
  readonly bytes: number | null;
  readonly isLowerBound: boolean;
}

export type Sizes = { readonly program: string } & Readonly<Record<Take, Size>>;

/** What `capacity` answers for zram with lz4, within 5%. */
export async function sizeOf(workload: Workload): Promise<Size> {
  const machine = { preset: 'zram', swap: { codec: 'lz4' } };
  const study = await capacity({ machine, workload, policy: 'none' }, { inputs: [] });
  if (E.isLeft(study)) throw new Error(study.left.message);
  const { leastBytes, certainty } = study.right.machines[0]!;
  return { bytes: leastBytes, isLowerBound: certainty?.kind === 'lower-bound' };
}

const spreadOf = ({
  sampled: { bytes: one },
  again: { bytes: other },
}: Pick<Sizes, 'sampled' | 'again'>): number | null =>
  one && other && Math.max(one / other, other / one);

/** Two sizes must be close, unless the smaller is only a lower bound, and so says that it cannot tell. */
export function agree(sizes: Pick<Sizes, 'sampled' | 'again'>): boolean {
  const [smaller] = [sizes.sampled, sizes.again].sort((a, b) => (a.bytes ?? 0) - (b.bytes ?? 0));
  const spread = spreadOf(sizes);
  return spread !== null && (spread <= MOST_SPREAD || smaller!.isLowerBound);
}

const written = ({ bytes, isLowerBound }: Size): string =>
  bytes === null ? 'no size' : `${isLowerBound ? 'at least ' : ''}${(bytes / 2 ** 20).toFixed(1)}`;

export const sizeTable = (all: readonly Sizes[]): Table => ({
  title: 'The least memory on zram for a slowdown of at most 5%, from three recordings',
  columns: [
    ...[
      'program',
      'exact recording (MiB)',
      'first sampled recording (MiB)',
      'second sampled recording (MiB)',
    ].map((heading) => ({
      heading,
    })),
    { heading: 'sampled sizes differ by (%)', decimals: 0 },
    { heading: 'target' },
  ],
  rows: all.map((sizes) => {
    const spread = spreadOf(sizes);
    const verdict = !agree(sizes) ? 'missed' : spread! <= MOST_SPREAD ? 'met' : 'cannot tell';
    const each = [sizes.exact, sizes.sampled, sizes.again].map(written);
    return [sizes.program, ...each, spread && 100 * (spread - 1), verdict];
  }),
});
