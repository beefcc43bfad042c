// Where everything is in the module's three pages of memory. Nothing is allocated.

/** 256 occurrence masks of 128 bytes: see masks.ts. */
export const masksAddress: usize = 0;
/** 132 vectors; in each lane of the nth, the low n div 4 bits are set. */
export const windowsAddress: usize = masksAddress + 256 * 128;
/** A word for each (offset, engine): see encoder.ts. */
export const tokensAddress: usize = windowsAddress + 132 * 16;
/** An offset for each quarter: see zero-tails.ts. */
export const zeroTailsAddress: usize = tokensAddress + 1024 * 4;
/** Two words for each engine: see decoder.ts. */
export const copiesAddress: usize = zeroTailsAddress + 16;
/** A place for each hash: see lz4.ts. */
export const lastSeenAddress: usize = copiesAddress + 32;
export const lineAddress: usize = lastSeenAddress + 4096 * 2;
export const streamAddress: usize = lineAddress + 4096 + 64;
/** Neither code takes more than 9 bits a byte. The rest of the page absorbs overruns. */
export const streamCapacityBytes: i32 = (4096 * 9) / 8;

/** A byte for each pair of byte values: see first-pairs.ts. */
export const firstPairsAddress: usize = 65536;

/** A line that may be all zeros. It has its own place, since a caller may have borrowed the other. */
export const suspectAddress: usize = 2 * 65536;

for (let n = 0; n < 132; n++) {
  v128.store(windowsAddress + n * 16, i32x4.splat(<i32>((<i64>1 << (n >> 2)) - 1)));
}
