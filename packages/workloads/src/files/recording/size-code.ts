/** A line's compressed size is kept as one character: zeros, inline, or 1 to 32 granules. */
const ALPHABET = '01ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef';
const GRANULES = 32;

/** The most that fits in the paper's table entry. */
export const INLINE_BYTES = 15;
export const UNCHANGED = '.'.charCodeAt(0);
export const SIZE_CODES = new RegExp(`^[${ALPHABET}.]+$`);

/** Rounds up, which keeps a line in the same number of sectors of a granule or more. */
export function codeOfSize(bytes: number, lineBytes: number): number {
  if (bytes <= INLINE_BYTES) return ALPHABET.charCodeAt(bytes === 0 ? 0 : 1);
  return ALPHABET.charCodeAt(1 + Math.ceil((bytes * GRANULES) / lineBytes));
}

/** The size in bytes for each character code. */
export function sizesOfCodes(lineBytes: number): Uint16Array {
  const sizes = new Uint16Array(128);
  [...ALPHABET].forEach((character, rank) => {
    sizes[character.charCodeAt(0)] =
      rank < 2 ? rank * INLINE_BYTES : ((rank - 1) * lineBytes) / GRANULES;
  });
  return sizes;
}

/** The middle of the sizes that round up to `bytes`. The largest stands for no gain, and stays. */
export const middleOf = (bytes: number, lineBytes: number): number =>
  bytes <= INLINE_BYTES || bytes === lineBytes ? bytes : bytes - lineBytes / GRANULES / 2;
