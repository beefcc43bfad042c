import { deflateSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { accepted, misread, noise, refusal, streamOf } from '../files.fixture.js';
import { readImage } from './read-image.js';

const read = (content, format) =>
  readImage(
    streamOf(content),
    async (memory) => {
      const pieces = [];
      for await (const { bytes } of memory.pieces) pieces.push(Buffer.from(bytes));
      return { format: memory.format, bytes: Buffer.concat(pieces), warnings: memory.warnings };
    },
    { format },
  );

const opening = (magic) => Buffer.concat([Buffer.from(magic, 'latin1'), noise(500)]);
const memory = Buffer.alloc(2 ** 21, noise(1024).fill(0, 300));

it("reads LiME's zlib stream as the image that it holds", async () => {
  const plain = await accepted(read(misread('image-plain.lime')));
  expect(await accepted(read(misread('image-zlib.lime')))).toEqual({ ...plain, format: 'lime' });
});

it.each([
  [misread('image-snappy.avml'), 'avml-convert'],
  [misread('image.lime.lzma'), 'xz -d --format=lzma'],
  [misread('image.lime.lz4'), 'lz4 -d'],
  ['ProblemType: Crash\nCoreDump: base64\n H4sICAAAAAAC\n', 'apport-unpack'],
  [opening('MDMP\x93\xa7'), 'minidump'],
  [opening('JAVA PROFILE 1.0.2\0'), 'hprof'],
  [opening('QEVM\0\0\0\x03'), 'dump-guest-memory'],
  [opening('PAGEDU64'), 'Windows crash dump'],
  [opening('KDUMP   '), 'kdump'],
  [opening('\xcf\xfa\xed\xfe\x07\0\0\x01\x03\0\0\0\x04\0\0\0'), 'Mach-O core'],
  [misread('two-pids.trace'), 'a text trace'],
  [misread('as-pandas-writes.csv'), 'a text trace'],
  ['R 0x7ffe1000\nW 0x7ffe2000\n', 'a text trace'],
  ['00000000: 454d 694c 0100 0000  EMiL\n00000008: 0010 0000 0000 0000  ....\n', 'xxd -r'],
  [noise(3000).toString('base64').replace(/.{76}/g, '$&\n'), 'base64 -d'],
])(
  'refuses another format by name, packed or not, unless raw is asked for (%#)',
  async (content, name) => {
    for (const stored of [content, gzipSync(content)]) {
      expect(await refusal(read(stored))).toContain(name);
      expect((await accepted(read(stored, 'raw'))).bytes.equals(Buffer.from(content))).toBe(true);
    }
  },
);

it('leaves a zlib stream packed if raw is asked for', async () => {
  const packed = deflateSync(memory);
  expect((await accepted(read(packed, 'raw'))).bytes.equals(packed)).toBe(true);
});

it('does not take memory for zlib by its first two bytes', async () => {
  for (let seed = 0; seed < 50; seed++) {
    const bytes = Buffer.concat([Buffer.from('789c', 'hex'), noise(5000, seed).fill(0, 8 * seed)]);
    expect((await accepted(read(bytes))).bytes.equals(bytes)).toBe(true);
  }
});

it('warns of raw bytes that barely compress, judging by all of them', async () => {
  const warningsOf = async (...parts) => (await accepted(read(Buffer.concat(parts)))).warnings;
  const barely = [expect.stringContaining('may be compressed or encrypted')];
  expect(await warningsOf(memory.subarray(0, 8192), Buffer.alloc(2 ** 20), noise(2 ** 20))).toEqual(
    barely,
  );
  expect(await warningsOf(noise(2 ** 20), memory)).toEqual([]);
  expect(await warningsOf(Buffer.alloc(8192))).toEqual([]);
});

it('warns of prose, and of a binary trace', async () => {
  expect((await accepted(read('Dear reader,\nthis is no image.\n'))).warnings[0]).toContain(
    'plain text',
  );
  expect((await accepted(read(misread('cloudsuite-96-byte.trace')))).warnings[0]).toContain(
    'trace:PATH',
  );
});
