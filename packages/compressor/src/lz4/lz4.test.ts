import fc from 'fast-check';
import { compressSync, uncompressSync } from 'lz4-napi';
import { expect, test } from 'vitest';
import { lines, lineWithoutRepeats } from '../lines.fixture.js';
import { loadKernel } from '../simd/kernel.js';
import { writeBlock } from './encoder.js';
import { lz4 } from './lz4.js';

// lz4-napi, which wraps Rust's lz4_flex, puts the length of the data before the block.
const theirBlock = (line) => compressSync(Buffer.from(line)).subarray(4);
const theirLine = (block, lineBytes) =>
  uncompressSync(Buffer.concat([Uint8Array.of(lineBytes, lineBytes >> 8, 0, 0), block]));

test('blocks pass both ways between us and an independent implementation', () => {
  fc.assert(
    fc.property(lines, (line) => {
      expect(Buffer.compare(theirLine(lz4.encode(line), line.length), line)).toBe(0);
      expect(Buffer.compare(lz4.decode(theirBlock(line), line.length), line)).toBe(0);
    }),
  );
});

test('zeros are a literal, a match of 1,018 and the five closing literals', () => {
  const block = [0x1f, 0, 1, 0, 255, 255, 255, 1018 - 4 - 15 - 3 * 255, 0x50, 0, 0, 0, 0, 0];
  expect([...lz4.encode(new Uint8Array(1024))]).toEqual(block);
});

test('a line without repeats grows by a token and four length bytes', () => {
  expect(lz4.encode(lineWithoutRepeats).length).toBe(1 + 4 + 1024);
});

test('no match starts in the last 11 bytes', () => {
  const repeatAt = (at) => lineWithoutRepeats.slice().copyWithin(at, 0, 6);
  expect(lz4.encode(repeatAt(1024 - 12)).length).toBeLessThan(1029);
  expect(lz4.encode(repeatAt(1024 - 11)).length).toBe(1029);
});

test('the SIMD kernel writes the same blocks as the plain encoder', () => {
  const kernel = loadKernel();
  const block = new Uint8Array(8192);
  const property = fc.property(lines, (line) => {
    const expected = block.subarray(0, writeBlock(line, block));
    kernel.line.set(line);
    expect(kernel.measureLz4(line.length)).toBe(expected.length);
    const written = kernel.stream.subarray(0, kernel.encodeLz4(line.length));
    expect(Buffer.compare(written, expected)).toBe(0);
  });
  fc.assert(property, { numRuns: 500 });
});
