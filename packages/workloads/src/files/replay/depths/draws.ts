import type { Random } from '../../../random.js';
import { deepestOf, type Depths, KINDS, widthOf } from '../../recording/depths.js';

/**
 * The depths of a share of the references, in random order: those of files are negative. Each class
 * gives its own share to within one, so that rare depths do not come and go with the seed.
 */
export function drawDepths(
  depths: Depths,
  share: number,
  depthScale: number,
  random: Random,
): Int32Array {
  const total = KINDS.flatMap((kind) => depths[kind]).reduce((sum, count) => sum + count, 0);
  const drawn = new Int32Array(Math.ceil(total * share) + 2);
  let [count, due] = [0, random()];
  for (const kind of KINDS) {
    const sign = kind === 'files' ? -1 : 1;
    depths[kind].forEach((references, at) => {
      const [above, width] = [deepestOf(at - 1), widthOf(at)];
      for (due += references * share; due >= 1; due--) {
        const place = Math.floor(random() * (count + 1));
        drawn[count++] = drawn[place]!;
        drawn[place] = sign * (1 + Math.floor(depthScale * (above + random() * width)));
      }
    });
  }
  return drawn.subarray(0, count);
}
