import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ZSTDDecoder } from 'zstddec';
import { lines, lineWithoutRepeats } from '../lines.fixture.js';
import { zstd } from './zstd.js';

test('another build of the decoder reads its frames', async () => {
  const theirs = new ZSTDDecoder();
  await theirs.init();
  const property = fc.property(lines, (line) => {
    expect(Buffer.compare(theirs.decode(zstd.encode(line), line.length), line)).toBe(0);
  });
  fc.assert(property, { numRuns: 30 });
});

test("a line's frame does not depend on the lines before it", () => {
  const property = fc.property(lines, lines, (line, other) => {
    const first = zstd.encode(line);
    zstd.encode(other);
    expect(Buffer.compare(zstd.encode(line), first)).toBe(0);
  });
  fc.assert(property, { numRuns: 30 });
});

// RFC 8878: a magic number of 4 bytes, a descriptor, a size of 2 bytes and a block's header of 3.
test('a line that does not shrink grows by 10 bytes, with no checksum', () => {
  expect(zstd.encode(lineWithoutRepeats).length).toBe(1024 + 10);
});

test("refuses another length of line's frame, and a stream longer than any frame", () => {
  const frame = zstd.encode(lineWithoutRepeats);
  expect(() => zstd.decode(frame, 2048)).toThrow('ends before');
  expect(() => zstd.decode(frame, 512)).toThrow('not one sound frame');
  expect(() => zstd.decode(new Uint8Array(2 ** 14), 512)).toThrow('goes on after');
});
