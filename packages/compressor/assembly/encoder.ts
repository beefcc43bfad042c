import { findFirstPairs, startsMatch } from './first-pairs';
import { lineAddress, streamAddress, tokensAddress } from './layout';
import { buildMasks, clearMasks } from './masks';
import { lastPlace, matchEnd } from './search';
import { lengthField, literalBits, matchBits, pointerBits } from './token-fields';
import { findZeroTails, placeInZeroTail, zeroTailStart } from './zero-tails';

/** Engines are parsed one after another, so tokens wait in a table, each above its 5-bit width. */
@inline function keepToken(offset: u32, engine: u32, token: u32, width: u32): void {
  store<u32>((offset * 4 + engine) * 4, (token << 5) | width, tokensAddress);
}

@inline function keepMatch(offset: u32, engine: u32, place: u32, length: u32): void {
  const fields = place | (lengthField(length) << pointerBits(offset));
  keepToken(offset, engine, 1 | (fields << 1), matchBits(offset, length));
}

@inline function keepLiteral(offset: u32, engine: u32, quarter: usize): void {
  keepToken(offset, engine, <u32>load<u8>(quarter + offset, lineAddress) << 1, literalBits);
}

/** Parses one quarter, and returns its bits. */
@inline function parseQuarter(engine: u32, quarterBytes: u32, keepTokens: bool): u32 {
  const quarter: usize = engine * quarterBytes;
  const zerosFrom = zeroTailStart(engine, quarterBytes);
  let bits: u32 = 0;
  for (let offset: u32 = 0; offset < quarterBytes; ) {
    let start = offset;
    for (; start + 1 < quarterBytes; start++) {
      if (startsMatch(quarter + start, start)) break;
      if (keepTokens) keepLiteral(start, engine, quarter);
    }
    bits += literalBits * (start - offset);
    if (start + 1 == quarterBytes) {
      if (keepTokens) keepLiteral(start, engine, quarter);
      return bits + literalBits;
    }
    if (start >= zerosFrom) {
      const place = placeInZeroTail(start);
      if (place >= 0) {
        if (keepTokens) keepMatch(start, engine, place, quarterBytes - start);
        return bits + matchBits(start, quarterBytes - start);
      }
    }
    offset = matchEnd(quarter, start, quarterBytes, keepTokens);
    const length = offset - start;
    bits += matchBits(start, length);
    if (keepTokens) keepMatch(start, engine, lastPlace - 4 * (length - 1), length);
  }
  return bits;
}

@inline function indexLine(quarterBytes: u32): void {
  findFirstPairs(quarterBytes);
  findZeroTails(quarterBytes);
  buildMasks(quarterBytes);
}

@inline function measureQuarters(quarterBytes: u32): u32 {
  indexLine(quarterBytes);
  let bits: u32 = 0;
  for (let engine: u32 = 0; engine < 4; engine++) bits += parseQuarter(engine, quarterBytes, false);
  clearMasks(quarterBytes);
  return bits;
}

/** The paper's line size has code of its own, in which the bounds are constants. */
export function measure(lineBytes: u32): u32 {
  return lineBytes == 1024 ? measureQuarters(256) : measureQuarters(lineBytes / 4);
}

export function encode(lineBytes: u32): u32 {
  indexLine(lineBytes / 4);
  memory.fill(tokensAddress, 0, lineBytes * 4);
  for (let engine: u32 = 0; engine < 4; engine++) parseQuarter(engine, lineBytes / 4, true);
  clearMasks(lineBytes / 4);

  // Two tokens of up to 23 bits, and the 7 left over from the last byte, fit in one store.
  let pending: u64 = 0;
  let pendingBits: u32 = 0;
  let bytes: u32 = 0;
  for (let slot: usize = 0; slot < lineBytes * 4; slot += 8) {
    if (load<u64>(slot, tokensAddress) == 0) continue;
    const first = load<u32>(slot, tokensAddress);
    const second = load<u32>(slot, tokensAddress + 4);
    pending |= (<u64>(first >> 5) | (<u64>(second >> 5) << (first & 31))) << pendingBits;
    pendingBits += (first & 31) + (second & 31);
    store<u64>(bytes, pending, streamAddress);
    bytes += pendingBits >> 3;
    pending >>= pendingBits & ~7;
    pendingBits &= 7;
  }
  return bytes + u32(pendingBits > 0);
}
