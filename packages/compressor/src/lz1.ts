import { bitCodec } from './bits/bit-codec.js';
import { readTokens } from './lock-step/decoder.js';
import { writeTokens } from './lock-step/encoder.js';

export const lz1 = bitCodec({
  name: 'lz1',
  help: 'As mxt, with one engine in place of four, to show what parallelism costs in size',
  write: (line, sink) => writeTokens(1, line, sink),
  read: (reader, line) => readTokens(1, reader, line),
});
