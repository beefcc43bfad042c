// The longest match from one offset, with every earlier start tried at once. `s0` to `s7` are a mask
// of where the matches that are still alive have got to; each further byte moves them on and keeps
// those that it continues. No match is ahead of the offset, so below 128 half a mask is enough.
import { before, halfBytes, halfOffsets, maskOf, newestPlace, union } from './masks';

/** With `findPlace`: where the newest of the longest matches has its last byte. */
export let lastPlace: u32 = 0;

/** The offset at which the longest match ends. */
@inline export function matchEnd(quarter: usize, start: u32, quarterBytes: u32, findPlace: bool): u32 {
  let offset = start;
  let mask = maskOf(quarter + start);
  let s0: v128, s1: v128, s2: v128, s3: v128;
  let s4 = i32x4.splat(0), s5 = s4, s6 = s4, s7 = s4;
  if (start < halfOffsets) {
    s0 = before(start, mask, 0);
    s1 = before(start, mask, 1);
    s2 = before(start, mask, 2);
    s3 = before(start, mask, 3);
    while (offset + 1 < min(quarterBytes, halfOffsets)) {
      mask = maskOf(quarter + ++offset);
      const t0 = v128.and(i32x4.shl(s3, 1), v128.load(mask, 0));
      const t1 = v128.and(s0, v128.load(mask, 16));
      const t2 = v128.and(s1, v128.load(mask, 32));
      const t3 = v128.and(s2, v128.load(mask, 48));
      if (!v128.any_true(union(t0, t1, t2, t3))) {
        if (findPlace) lastPlace = newestPlace(s0, s1, s2, s3);
        return offset;
      }
      s0 = t0; s1 = t1; s2 = t2; s3 = t3;
    }
  } else {
    s0 = v128.load(mask, 0);
    s1 = v128.load(mask, 16);
    s2 = v128.load(mask, 32);
    s3 = v128.load(mask, 48);
    s4 = before(start - halfOffsets, mask + halfBytes, 0);
    s5 = before(start - halfOffsets, mask + halfBytes, 1);
    s6 = before(start - halfOffsets, mask + halfBytes, 2);
    s7 = before(start - halfOffsets, mask + halfBytes, 3);
  }
  while (++offset < quarterBytes) {
    mask = maskOf(quarter + offset);
    const t0 = v128.and(i32x4.shl(s3, 1), v128.load(mask, 0));
    const t1 = v128.and(s0, v128.load(mask, 16));
    const t2 = v128.and(s1, v128.load(mask, 32));
    const t3 = v128.and(s2, v128.load(mask, 48));
    const t4 = v128.and(v128.or(i32x4.shl(s7, 1), i32x4.shr_u(s3, 31)), v128.load(mask, 64));
    const t5 = v128.and(s4, v128.load(mask, 80));
    const t6 = v128.and(s5, v128.load(mask, 96));
    const t7 = v128.and(s6, v128.load(mask, 112));
    if (!v128.any_true(v128.or(union(t0, t1, t2, t3), union(t4, t5, t6, t7)))) break;
    s0 = t0; s1 = t1; s2 = t2; s3 = t3; s4 = t4; s5 = t5; s6 = t6; s7 = t7;
  }
  if (findPlace) {
    lastPlace = v128.any_true(union(s4, s5, s6, s7)) ? 4 * halfOffsets + newestPlace(s4, s5, s6, s7) : newestPlace(s0, s1, s2, s3);
  }
  return offset;
}
