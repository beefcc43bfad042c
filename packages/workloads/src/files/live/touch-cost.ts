import { existsSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { clearAccessedBits } from './accessed-bits.js';

/** A slice is short, so that few are interrupted. */
const [SLICES, SLICE_PAGES] = [128, 16];

/**
 * What the first touch of a page costs after its accessed bit is cleared, timed on this process's own
 * pages. It is next to nothing on most hardware, and microseconds in some virtual machines.
 */
export function measureTouchSeconds(proc: string, flushesTlb: boolean): number {
  if (!existsSync(`${proc}/${process.pid}`)) return 0;
  const sliceBytes = SLICE_PAGES * PAGE_BYTES;
  const memory = new Uint8Array(SLICES * sliceBytes).fill(1);
  const timeOf = (slice: number): number => {
    const start = performance.now();
    for (let at = slice * sliceBytes; at < (slice + 1) * sliceBytes; at += PAGE_BYTES)
      memory[at]!++;
    return (performance.now() - start) / 1000 / SLICE_PAGES;
  };
  const median = (): number =>
    Array.from({ length: SLICES }, (_, slice) => timeOf(slice)).sort((a, b) => a - b)[SLICES / 2]!;
  median();
  clearAccessedBits(process.pid, proc, flushesTlb);
  return Math.max(0, median() - median());
}
