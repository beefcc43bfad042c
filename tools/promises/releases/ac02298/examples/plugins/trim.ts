// trim.ts
import { type Codec, DamagedStreamError } from 'mxtlab';

const lengthOf = (line: Uint8Array) => line.findLastIndex((byte) => byte !== 0) + 1;

export default {
  name: 'trim',
  help: 'a length, then the line without its trailing zeros',
  compressedBits: (line) => 8 * (2 + lengthOf(line)),
  encode(line) {
    const length = lengthOf(line);
    return Uint8Array.of(length >> 8, length & 255, ...line.subarray(0, length));
  },
  decode(stream, lineBytes) {
    const length = stream.length - 2;
    if (length < 0 || length > lineBytes || length !== stream[0]! * 256 + stream[1]!) {
      throw new DamagedStreamError('The length does not match the stream.');
    }
    const line = new Uint8Array(lineBytes);
    line.set(stream.subarray(2));
    return line;
  },
} satisfies Codec;
