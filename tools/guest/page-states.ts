// Workloads for both engines. docs/evidence/machines.md compares their counts.
import { defineWorkload, type Step, type WorkloadContext } from '@mxtlab/simulator';

const PAGES_PER_MIB = 256;
const FILE_PAGES = 128 * PAGES_PER_MIB;
/** It is odd, so multiplying by it permutes the file's pages. */
const STRIDE = 20_251;

const span = (fromMiB: number, toMiB: number) => ({
  page: fromMiB * PAGES_PER_MIB,
  pages: (toMiB - fromMiB) * PAGES_PER_MIB,
});

const workload = (name: string, help: string, stepsOf: (context: WorkloadContext) => Step[]) =>
  defineWorkload({
    name,
    help,
    plan: (_, context) => ({ programs: [{ name, steps: stepsOf(context) }] }),
  });

function readFile({ pool }: WorkloadContext, ranges: { page: number; pages: number }[]): Step[] {
  const content = pool.mix(0.25);
  const region = { kind: 'file', name: 'data', pages: FILE_PAGES, content, mapped: true } as const;
  return ranges.map((range) => ({ kind: 'read', ...range, region }));
}

const skewedReads = (stride: number) => (context: WorkloadContext) =>
  readFile(
    context,
    Array.from({ length: 20_000 }, () => {
      const rank = Math.floor(context.random() ** 3 * FILE_PAGES);
      return { page: (rank * stride) % FILE_PAGES, pages: 1 };
    }),
  );

const write = ({ pool }: WorkloadContext, fromMiB: number, toMiB: number): Step => ({
  kind: 'write',
  ...span(fromMiB, toMiB),
  content: pool.mix(0.25),
});

const lazy = (keptMiB: number, readsFreed = true) =>
  workload(
    `lazy-${keptMiB}${readsFreed ? '' : '-unread'}`,
    `frees 32 MiB lazily, writes ${keptMiB} MiB more, and reads ${readsFreed ? 'all' : 'those'}`,
    (context) => [
      write(context, 0, 32),
      { kind: 'free', ...span(0, 32), lazily: true },
      write(context, 32, 32 + keptMiB),
      { kind: 'read', ...span(readsFreed ? 0 : 32, 32 + keptMiB) },
    ],
  );

export default [
  workload('in-order', 'reads a mapped file of 128 MiB twice', (context) =>
    readFile(context, [span(0, 128), span(0, 128)]),
  ),
  workload('hot-together', 'reads 20,000 of its pages, mostly the first ones', skewedReads(1)),
  workload('hot-scattered', 'the same, with the hot pages scattered', skewedReads(STRIDE)),
  workload('locked', 'locks 31 MiB, then writes and reads 64 MiB more', (context) => [
    write(context, 0, 31),
    { kind: 'read', ...span(0, 31), lock: true },
    write(context, 31, 95),
    { kind: 'read', ...span(31, 95) },
  ]),
  workload('plain', 'writes 96 MiB, and reads it', (context) => [
    write(context, 0, 96),
    { kind: 'read', ...span(0, 96) },
  ]),
  ...[48, 56, 64, 80, 96].map((keptMiB) => lazy(keptMiB)),
  ...[48, 56].map((keptMiB) => lazy(keptMiB, false)),
  workload('locked-too-much', 'locks 200 MiB', () => [
    { kind: 'read', ...span(0, 200), lock: true },
  ]),
];
