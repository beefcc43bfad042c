import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compressedBytes, mxt, mxtReference, paperGeometry, sectorsFor } from '../index.js';
import { bitFlips, flipBits, lines } from '../lines.fixture.js';
import { loadKernel } from '../simd/kernel.js';
import { kernelLineBytes } from './mxt.js';

const vectors = readFileSync(new URL('line-code-vectors.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((row) => JSON.parse(row));

describe.each([
  ['in WebAssembly', mxt],
  ['in TypeScript', mxtReference],
])('%s', (_, codec) => {
  test.each(vectors)('the vector $name takes $bits bits', ({ hex, bits, sectors }) => {
    const line = Uint8Array.from(Buffer.from(hex, 'hex'));
    expect(codec.compressedBits(line)).toBe(bits);
    expect(sectorsFor(compressedBytes(codec, line), paperGeometry)).toBe(sectors);
    expect(codec.decode(codec.encode(line), 1024)).toEqual(line);
  });

  test.each([
    [256, 12],
    [512, 12],
    [2048, 13],
    [4096, 14],
  ])('%i zeros are a literal and a match for each engine', (lineBytes, lengthBits) => {
    expect(codec.compressedBits(new Uint8Array(lineBytes))).toBe(4 * (9 + 1 + 2 + lengthBits));
  });
});

/** The code's definition, with every start tried. */
function bitsByBruteForce(line) {
  const quarter = line.length / 4;
  let bits = 0;
  for (let at = 0; at < line.length;) {
    const offset = at % quarter;
    let longest = 1;
    for (let from = 0; from < line.length; from++) {
      if (from % quarter >= offset) continue;
      let length = 0;
      while (offset + length < quarter && line[from + length] === line[at + length]) length++;
      longest = Math.max(longest, length);
    }
    const lengthBits = longest < 32 ? 2 * Math.floor(Math.log2(longest)) : 12;
    bits += longest === 1 ? 9 : 1 + Math.ceil(Math.log2(4 * offset)) + lengthBits;
    at += longest;
  }
  return bits;
}

const kernelLines = lines.filter((line) => line.length <= kernelLineBytes);

test('the search misses no match', () => {
  fc.assert(
    fc.property(kernelLines, (line) => {
      expect(mxtReference.compressedBits(line)).toBe(bitsByBruteForce(line));
    }),
  );
});

describe('the SIMD kernel', () => {
  // Called directly, since `mxt` turns to the reference when the kernel is missing or refuses.
  const kernel = loadKernel();

  test('writes the same bits as the reference', () => {
    fc.assert(
      fc.property(kernelLines, (line) => {
        kernel.line.set(line);
        expect(kernel.measure(line.length)).toBe(mxtReference.compressedBits(line));
        const stream = kernel.stream.subarray(0, kernel.encode(line.length));
        expect(Buffer.compare(stream, mxtReference.encode(line))).toBe(0);
      }),
      { numRuns: 1000 },
    );
  });

  test('reads and refuses the same streams as the reference', () => {
    fc.assert(
      fc.property(kernelLines, fc.option(bitFlips), (line, flips) => {
        const stream = flipBits(mxtReference.encode(line), flips ?? []);
        let expected = 'refused';
        try {
          expected = mxtReference.decode(stream, line.length).join();
        } catch (error) {
          expect(error.name).toBe('DamagedStreamError');
        }
        kernel.stream.set(stream);
        const isWhole = kernel.decode(stream.length, line.length);
        expect(isWhole ? kernel.line.subarray(0, line.length).join() : 'refused').toBe(expected);
      }),
      { numRuns: 500 },
    );
  });
});
