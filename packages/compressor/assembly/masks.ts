// For each byte value, a 1,024-bit mask of where it occurs in the line. Its first four vectors are
// for offsets below 128, and the other four for the rest. In a half, offset mod 4 picks the vector,
// the quarter picks the 32-bit lane, and offset div 4 picks the bit. To move every bit on by one
// offset is then to rotate the four vectors, and to shift only one of them.
import { lineAddress, masksAddress, windowsAddress } from './layout';
import { areZeros } from './zeros';

export const halfOffsets: u32 = 128;
export const halfBytes: usize = 64;

@inline export function maskOf(address: usize): usize {
  return masksAddress + (<usize>load<u8>(address, lineAddress) << 7);
}

@inline function markFour(address: usize, lane: usize, bit: u32): void {
  const first = (<usize>load<u8>(address, lineAddress) << 7) + lane;
  const second = (<usize>load<u8>(address, lineAddress + 1) << 7) + lane;
  const third = (<usize>load<u8>(address, lineAddress + 2) << 7) + lane;
  const fourth = (<usize>load<u8>(address, lineAddress + 3) << 7) + lane;
  store<u32>(first, load<u32>(first, masksAddress) | bit, masksAddress);
  store<u32>(second, load<u32>(second, masksAddress + 16) | bit, masksAddress + 16);
  store<u32>(third, load<u32>(third, masksAddress + 32) | bit, masksAddress + 32);
  store<u32>(fourth, load<u32>(fourth, masksAddress + 48) | bit, masksAddress + 48);
}

/** Zeros are common, and their mask needs no look at each byte. Says whether these were zeros. */
@inline function markZeros(from: usize, bytes: u32, lane: usize): bool {
  if (!areZeros(lineAddress + from, bytes)) return false;
  const all = <u32>((<u64>1 << (bytes / 4)) - 1);
  for (let vector: usize = 0; vector < halfBytes; vector += 16) store<u32>(lane + vector, all, masksAddress);
  return true;
}

/** The quarters take turns, so that in a run of one byte no store waits for the one before. */
@inline function markHalf(from: u32, to: u32, half: usize, quarterBytes: u32): void {
  if (from >= to) return;
  const first = markZeros(from, to - from, half);
  const second = markZeros(from + quarterBytes, to - from, half + 4);
  const third = markZeros(from + 2 * quarterBytes, to - from, half + 8);
  const fourth = markZeros(from + 3 * quarterBytes, to - from, half + 12);
  for (let offset = from, bit: u32 = 1; offset < to; offset += 4, bit <<= 1) {
    if (!first) markFour(offset, half, bit);
    if (!second) markFour(offset + quarterBytes, half + 4, bit);
    if (!third) markFour(offset + 2 * quarterBytes, half + 8, bit);
    if (!fourth) markFour(offset + 3 * quarterBytes, half + 12, bit);
  }
}

@inline export function buildMasks(quarterBytes: u32): void {
  markHalf(0, min(quarterBytes, halfOffsets), 0, quarterBytes);
  markHalf(halfOffsets, quarterBytes, halfBytes, quarterBytes);
}

@inline function unmark(address: usize, place: usize): void {
  store<u32>((<usize>load<u8>(address, lineAddress) << 7) + place, 0, masksAddress);
}

@inline function clearPart(from: usize, bytes: u32, lane: usize): void {
  if (areZeros(lineAddress + from, bytes)) return;
  for (let at = from; at < from + bytes; at += 4) {
    unmark(at, lane);
    unmark(at + 1, lane + 16);
    unmark(at + 2, lane + 32);
    unmark(at + 3, lane + 48);
  }
}

/** Leaves the masks empty for the next line. Undoing the marks is quicker than wiping them all. */
@inline export function clearMasks(quarterBytes: u32): void {
  const lowBytes = min(quarterBytes, halfOffsets);
  for (let quarter: u32 = 0; quarter < 4; quarter++) {
    clearPart(quarter * quarterBytes, lowBytes, 4 * quarter);
    clearPart(quarter * quarterBytes + halfOffsets, quarterBytes - lowBytes, halfBytes + 4 * quarter);
  }
  for (let at: usize = 0; at < 2 * halfBytes; at += 16) v128.store(at, i32x4.splat(0), masksAddress);
}

/** One of a half's four vectors, with only the occurrences below `offset` in that half. */
@inline export function before(offset: usize, half: usize, vector: usize): v128 {
  return v128.and(v128.load(half + 16 * vector), v128.load(offset * 16 + (windowsAddress + 16 * (3 - vector))));
}

@inline export function union(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.or(a, b), v128.or(c, d));
}

@inline function lanesWith(vector: v128, bit: u32): u32 {
  return i32x4.bitmask(i32x4.shl(vector, 31 - bit));
}

/** The highest `offset × 4 + quarter` in a half that is not empty. */
@inline export function newestPlace(a: v128, b: v128, c: v128, d: v128): u32 {
  const all = union(a, b, c, d);
  const pairs = i64x2.extract_lane(all, 0) | i64x2.extract_lane(all, 1);
  const bit = 31 - clz<u32>(<u32>(pairs | (pairs >>> 32)));
  const places = lanesWith(a, bit) | (lanesWith(b, bit) << 4) | (lanesWith(c, bit) << 8) | (lanesWith(d, bit) << 12);
  return bit * 16 + 31 - clz<u32>(places);
}
