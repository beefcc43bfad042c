// The lowest offset at which each pair of bytes occurs, which tells a literal with one look-up.
// The table is never cleared: only the pairs of the current line are asked about.
import { firstPairsAddress, lineAddress } from './layout';

@inline function note(offset: u32, quarterBytes: u32): void {
  store<u8>(load<u16>(offset, lineAddress), offset, firstPairsAddress);
  store<u8>(load<u16>(offset + quarterBytes, lineAddress), offset, firstPairsAddress);
  store<u8>(load<u16>(offset + 2 * quarterBytes, lineAddress), offset, firstPairsAddress);
  store<u8>(load<u16>(offset + 3 * quarterBytes, lineAddress), offset, firstPairsAddress);
}

/** A pair that straddles two quarters is noted too, but at an offset that no other is above. */
@inline export function findFirstPairs(quarterBytes: u32): void {
  for (let offset: i32 = quarterBytes - 4; offset >= 0; offset -= 4) {
    note(offset + 3, quarterBytes);
    note(offset + 2, quarterBytes);
    note(offset + 1, quarterBytes);
    note(offset, quarterBytes);
  }
}

/** Has no meaning at a quarter's last offset. */
@inline export function startsMatch(address: usize, offset: u32): bool {
  return <u32>load<u8>(load<u16>(address, lineAddress), firstPairsAddress) < offset;
}
