import { bitCodec } from '../bits/bit-codec.js';
import type { Codec } from '../codec.js';
import { readTokens } from '../lock-step/decoder.js';
import { writeTokens } from '../lock-step/encoder.js';

const engines = 4;

/** The `mxt` code in plain TypeScript. */
export const mxtReference: Codec = bitCodec({
  name: 'mxt',
  help: "A reconstruction of the paper's compressor: four LZ1 (LZ77) engines in lock step, with a shared dictionary",
  write: (line, sink) => writeTokens(engines, line, sink),
  read: (reader, line) => readTokens(engines, reader, line),
});
