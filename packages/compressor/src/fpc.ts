// Frequent Pattern Compression: Alameldeen and Wood, University of Wisconsin TR-1500, 2004.
import { bitCodec } from './bits/bit-codec.js';
import { readWord, signExtend, writeWord } from './bits/words.js';
import { damage, DamagedStreamError } from './codec.js';

interface Pattern {
  readonly prefix: number;
  readonly width: number;
  pack(word: number): number;
  unpack(field: number): number;
}

const prefixBits = 3;
const zeroRun = { prefix: 0, width: 3, maxWords: 8 };

const signExtended = (prefix: number, width: number): Pattern => ({
  prefix,
  width,
  pack: (word) => word,
  unpack: (field) => signExtend(field, width),
});

/** Narrowest first. A pattern fits a word if the word survives packing and unpacking. */
const patterns: readonly Pattern[] = [
  signExtended(1, 4),
  signExtended(2, 8),
  { prefix: 6, width: 8, pack: (word) => word, unpack: (byte) => Math.imul(byte, 0x01010101) },
  signExtended(3, 16),
  { prefix: 4, width: 16, pack: (word) => word >> 16, unpack: (high) => high << 16 },
  {
    prefix: 5,
    width: 16,
    pack: (word) => (word & 0xff) | ((word >> 8) & 0xff00),
    unpack: (bytes) => (signExtend(bytes, 8) & 0xffff) | (signExtend(bytes >> 8, 8) << 16),
  },
  signExtended(7, 32),
];

const fits = ({ width, pack, unpack }: Pattern, word: number): boolean =>
  unpack(pack(word) & (-1 >>> (32 - width))) === word;

export const fpc = bitCodec({
  name: 'fpc',
  help: 'Frequent Pattern Compression: small integers, repeated bytes and runs of zeros',
  write(line, sink) {
    for (let at = 0; at < line.length;) {
      const word = readWord(line, at);
      if (word === 0) {
        const end = Math.min(line.length, at + 4 * zeroRun.maxWords);
        let words = 0;
        for (; at < end && readWord(line, at) === 0; at += 4) words++;
        sink.write(zeroRun.prefix, prefixBits);
        sink.write(words - 1, zeroRun.width);
      } else {
        const pattern = patterns.find((candidate) => fits(candidate, word))!;
        sink.write(pattern.prefix, prefixBits);
        sink.write(pattern.pack(word), pattern.width);
        at += 4;
      }
    }
  },
  read(reader, line) {
    for (let at = 0; at < line.length;) {
      const prefix = reader.read(prefixBits);
      if (prefix === zeroRun.prefix) {
        at += 4 * (reader.read(zeroRun.width) + 1);
        if (at > line.length) throw new DamagedStreamError(damage.overrun);
      } else {
        const pattern = patterns.find((candidate) => candidate.prefix === prefix)!;
        writeWord(line, at, pattern.unpack(reader.read(pattern.width)));
        at += 4;
      }
    }
  },
});
