import type { WholeRun } from '@mxtlab/workloads/files';
import { L3Counter } from './l3-counter.js';
import { type MissBlock, readMisses } from './miss-stream.js';

const MiB = 2 ** 20;

/** The paper's L3, and others that differ from it in size or in line. */
const L3S = [
  ...[2, 8, 32, 64].map((size) => [size * MiB, 1024] as const),
  ...[256, 4096].map((line) => [32 * MiB, line] as const),
];

/** Puts all that l2-misses.c writes through each L3, and shows it to `watcher` too. */
export async function countRun(
  chunks: AsyncIterable<Buffer>,
  watcher?: { add(block: MissBlock): void },
): Promise<WholeRun> {
  const counters = L3S.map(([l3Bytes, lineBytes]) => new L3Counter(l3Bytes, lineBytes));
  let [instructions, references] = [0, 0];
  for await (const block of readMisses(chunks)) {
    for (let at = 0; at < block.gaps.length; at++) instructions += block.gaps[at]!;
    references += block.targets.length;
    for (const counter of counters) counter.add(block.targets);
    watcher?.add(block);
  }
  return { instructions, references, l3s: counters.map(({ counts }) => counts) };
}
