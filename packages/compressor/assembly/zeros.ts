import { suspectAddress } from './layout';

/** Whether so many bytes, a multiple of 64, are all zeros. */
@inline export function areZeros(from: usize, bytes: u32): bool {
  for (let at = from; at < from + bytes; at += 64) {
    const low = v128.or(v128.load(at, 0), v128.load(at, 16));
    const high = v128.or(v128.load(at, 32), v128.load(at, 48));
    if (v128.any_true(v128.or(low, high))) return false;
  }
  return true;
}

export function isZero(lineBytes: u32): bool {
  return areZeros(suspectAddress, lineBytes);
}
