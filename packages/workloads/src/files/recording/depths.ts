/*
 * A reference's depth is the number of different pages that were used since its page last was, that
 * page included. Under LRU it is a fault in any memory of fewer pages (Mattson and others, 1970).
 * Anonymous pages and those of files are counted apart, as Linux keeps them on separate lists.
 */

export const KINDS = ['anonymous', 'files'] as const;
export type Kind = (typeof KINDS)[number];

/** For each kind, the references in each class of depth. */
export type Depths = Readonly<Record<Kind, readonly number[]>>;

export const byKind = <A>(of: (kind: Kind) => A): Record<Kind, A> => ({
  anonymous: of('anonymous'),
  files: of('files'),
});

/** The first class holds the depths up to 64, and each later one reaches 3% deeper. */
const [FIRST_OCTAVE, CLASSES_PER_OCTAVE] = [6, 24];
export const DEPTH_CLASSES = 1 + (31 - FIRST_OCTAVE) * CLASSES_PER_OCTAVE;

/** The greatest depth in a class. */
export const deepestOf = (depthClass: number): number =>
  depthClass < 0 ? 0 : 2 ** (FIRST_OCTAVE + depthClass / CLASSES_PER_OCTAVE);

export const widthOf = (depthClass: number): number =>
  deepestOf(depthClass) - deepestOf(depthClass - 1);

export const classOf = (depth: number): number =>
  Math.min(
    DEPTH_CLASSES - 1,
    Math.max(0, Math.ceil((Math.log2(depth) - FIRST_OCTAVE) * CLASSES_PER_OCTAVE)),
  );

/** Adds `references` to the counts, evenly over the depths from `low` to `high`. */
export function spread(counts: number[], references: number, low: number, high: number): void {
  const last = classOf(high);
  while (counts.length <= last) counts.push(0);
  if (high - low < 1) return void (counts[last]! += references);
  for (let at = classOf(low); at <= last; at++) {
    const overlap = Math.min(high, deepestOf(at)) - Math.max(low, deepestOf(at - 1));
    counts[at]! += (references * Math.max(0, overlap)) / (high - low);
  }
}
