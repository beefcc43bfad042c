/** As many major faults as each program has pages. */
export const TAKE_OFF_FAULTS = 16_384;

const [STRIDE_MIB, MOST_RUNS] = [6, 24];

/** A run with so much memory free at its start. `faults` is `null` if it ran out of memory. */
export interface Point {
  readonly freePages: number;
  readonly faults: number | null;
}

export const hasTakenOff = ({ faults }: Point): boolean => (faults ?? Infinity) >= TAKE_OFF_FAULTS;

/** The largest run in which faults took off, and the next larger. */
export function bracketOf<A extends Point>(points: readonly A[]): [below?: A, above?: A] {
  const largestFirst = [...points].sort((a, b) => b.freePages - a.freePages);
  const at = largestFirst.findIndex(hasTakenOff);
  return at < 0 ? [undefined, largestFirst.at(-1)] : [largestFirst[at], largestFirst[at - 1]];
}

/** Adds runs to `points` until two within `precisionMiB` lie either side of the take-off. */
export async function narrowed<A extends Point & { readonly mebibytes: number }>(
  points: readonly A[],
  precisionMiB: number,
  run: (mebibytes: number) => A | Promise<A>,
): Promise<A[]> {
  const all = [...points];
  for (;;) {
    const [below, above] = bracketOf(all);
    if (!below) all.push(await run(above!.mebibytes - STRIDE_MIB));
    else if (!above) all.push(await run(below.mebibytes + STRIDE_MIB));
    else if (above.mebibytes - below.mebibytes <= precisionMiB) return all;
    else all.push(await run((above.mebibytes + below.mebibytes) >> 1));
    if (all.length > MOST_RUNS) throw new Error('no size was found at which faults take off');
  }
}

/** The free memory midway between the runs either side of the take-off. */
export function takeOffPages(points: readonly Point[]): number {
  const [below, above] = bracketOf(points);
  return (below!.freePages + above!.freePages) / 2;
}
