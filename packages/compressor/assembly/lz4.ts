// The same parse as src/lz4/encoder.ts, which explains it.
import { lastSeenAddress, lineAddress, streamAddress } from './layout';

const hashBits: u32 = 12;
const minMatchBytes: u32 = 4;
const longLength: u32 = 15;
const lastLiteralBytes: u32 = 5;
const lastMatchMarginBytes: u32 = 12;

@inline function slotOf(word: u32): usize {
  return ((word * 0x9e3779b1) >> (32 - hashBits)) << 1;
}

/** The first place from `until` whose byte differs from the one `distance` before, or `limit`. */
@inline function matchEnd(until: u32, distance: u32, limit: u32): u32 {
  for (; until < limit; until += 16) {
    const differing = i8x16.bitmask(i8x16.eq(v128.load(until, lineAddress), v128.load(until - distance, lineAddress))) ^ 0xffff;
    if (differing != 0) return min(until + ctz<u32>(differing), limit);
  }
  return limit;
}

@inline function lengthTail(end: u32, length: u32, write: bool): u32 {
  if (length < longLength) return end;
  if (!write) return end + 1 + (length - longLength) / 255;
  for (length -= longLength; length >= 255; length -= 255) store<u8>(end++, 255, streamAddress);
  store<u8>(end, length, streamAddress);
  return end + 1;
}

@inline function sequenceStart(end: u32, from: u32, count: u32, extraBytes: u32, write: bool): u32 {
  if (write) store<u8>(end, (min(count, longLength) << 4) | min(extraBytes, longLength), streamAddress);
  end = lengthTail(end + 1, count, write);
  if (write) {
    for (let done: u32 = 0; done < count; done += 16) v128.store(end + done, v128.load(from + done, lineAddress), streamAddress);
  }
  return end + count;
}

@inline function parse(lineBytes: u32, write: bool): u32 {
  // An unused slot names place 0, whose word cannot match, or it would have had this slot.
  memory.fill(lastSeenAddress, 0, 2 << hashBits);
  const lastStart = lineBytes - lastMatchMarginBytes;
  let end: u32 = 0;
  let literalsFrom: u32 = 0;
  let at: u32 = 1;
  while (at <= lastStart) {
    const word = load<u32>(at, lineAddress);
    const slot = slotOf(word);
    const from = <u32>load<u16>(slot, lastSeenAddress);
    store<u16>(slot, at, lastSeenAddress);
    if (load<u32>(from, lineAddress) != word) {
      at++;
      continue;
    }
    const distance = at - from;
    const until = matchEnd(at + minMatchBytes, distance, lineBytes - lastLiteralBytes);
    const earliest = max(literalsFrom, distance);
    while (at > earliest && load<u8>(at, lineAddress - 1) == load<u8>(at - distance, lineAddress - 1)) at--;

    const extraBytes = until - at - minMatchBytes;
    end = sequenceStart(end, literalsFrom, at - literalsFrom, extraBytes, write);
    if (write) store<u16>(end, distance, streamAddress);
    end = lengthTail(end + 2, extraBytes, write);
    store<u16>(slotOf(load<u32>(until, lineAddress - 2)), until - 2, lastSeenAddress);
    at = literalsFrom = until;
  }
  return sequenceStart(end, literalsFrom, lineBytes - literalsFrom, 0, write);
}

export function measureLz4(lineBytes: u32): u32 {
  return parse(lineBytes, false);
}

export function encodeLz4(lineBytes: u32): u32 {
  return parse(lineBytes, true);
}
