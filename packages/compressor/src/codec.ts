/** A way to compress one cache line: a power of two from 256 to 4,096 bytes. */
export interface Codec {
  readonly name: string;
  /** One line for `mxtlab list`. */
  readonly help: string;
  /** The exact length of the line's code, which may exceed the line's own. */
  compressedBits(line: Uint8Array): number;
  /** The line's code, in `ceil(compressedBits / 8)` bytes that the caller may keep. */
  encode(line: Uint8Array): Uint8Array;
  /** The line again. Throws `DamagedStreamError` if `stream` is not the code of a whole line. */
  decode(stream: Uint8Array, lineBytes: number): Uint8Array;
}

/** A stream that no encoder could have written. */
export class DamagedStreamError extends Error {
  override readonly name = 'DamagedStreamError';
}

/** The ways in which a stream can be damaged, in the words of every built-in codec. */
export const damage = {
  truncated: 'The stream ends before the line is complete.',
  trailing: 'The stream goes on after the line is complete.',
  badPointer: 'A match points at bytes that have not been decoded.',
  overrun: 'A token runs past the end of its part of the line.',
  badFrame: 'The stream is not one sound frame of a line.',
  badTag: 'A token has a tag that the code does not use.',
} as const;
