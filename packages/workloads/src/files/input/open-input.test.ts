import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  accepted,
  mutationsOf,
  noise,
  pathOf,
  refusal,
  saved,
  streamOf,
} from '../files.fixture.js';
import { withInput } from './open-input.js';

const text = Buffer.from('line of text\n'.repeat(60_000));
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
// The fixtures are what zstd 1.5 and xz 5.4 make of `text`.
const packed = { gzip: gzipSync(text), zstd: fixture('lines.zst'), xz: fixture('lines.xz') };

const contentOf = (origin) =>
  withInput(origin, async ({ reader }) => {
    const pieces = [];
    for await (const piece of reader.rest()) pieces.push(Buffer.from(piece));
    return Buffer.concat(pieces);
  });

describe.each(Object.entries(packed))('%s', (name, bytes) => {
  it('is told from the content, in a file or a stream cut anywhere', async () => {
    for (const origin of [saved(bytes, 'plain.txt'), streamOf(bytes, 1), streamOf(bytes, 7)]) {
      expect((await accepted(contentOf(origin))).equals(text)).toBe(true);
    }
  });

  it('gives every one of several joined streams', async () => {
    const content = await accepted(contentOf(streamOf(Buffer.concat([bytes, bytes, bytes]))));
    expect(content.equals(Buffer.concat([text, text, text]))).toBe(true);
  });

  it('is refused when cut short, with the place where it ends', async () => {
    for (const length of [8, 20, 50, bytes.length - 9, bytes.length - 4, bytes.length - 1]) {
      expect(await refusal(contentOf(streamOf(bytes.subarray(0, length))))).toBe(
        `byte ${length.toLocaleString('en-US')}: truncated: it ends here, before the end of its ${name} stream`,
      );
    }
  });

  it('is checked to its end even if the reader stops early', async () => {
    const nothing = withInput(streamOf(bytes.subarray(0, -1)), async () => 0);
    expect(await refusal(nothing)).toContain('truncated');
  });

  it('never gives wrong bytes when damaged', async () => {
    const damaged = mutationsOf(bytes).filter((it) =>
      it.subarray(0, 6).equals(bytes.subarray(0, 6)),
    );
    const property = fc.asyncProperty(damaged, async (mutant) => {
      const result = await contentOf(streamOf(mutant))();
      expect(result._tag === 'Left' || result.right.equals(text)).toBe(true);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

it('skips the skippable frames of zstd and the padding of xz', async () => {
  const skippable = Buffer.from('502a4d18020000007878', 'hex');
  for (const parts of [
    [skippable, packed.zstd],
    [packed.xz, Buffer.alloc(8)],
  ]) {
    expect((await accepted(contentOf(streamOf(Buffer.concat(parts))))).equals(text)).toBe(true);
  }
});

it('follows a zstd match that reaches back 100 MiB', async () => {
  // What zstd --long --no-check makes of these bytes.
  const pieces = Array.from({ length: 32 }, (_, seed) => noise(300 + 7 * seed, seed));
  const far = Buffer.concat([...pieces, Buffer.alloc(100 * 2 ** 20), ...pieces.toReversed()]);
  expect((await accepted(contentOf(streamOf(fixture('far.zst'))))).equals(far)).toBe(true);
});

it('reads a zlib stream to its end, and no further', async () => {
  const bytes = deflateSync(text);
  expect((await accepted(contentOf(streamOf(bytes, 7)))).equals(text)).toBe(true);
  expect(await refusal(contentOf(streamOf(bytes.subarray(0, -1))))).toContain('truncated');
  const twice = Buffer.concat([bytes, bytes]);
  for (const chunkBytes of [bytes.length, 100, 2 ** 16]) {
    expect(await refusal(contentOf(streamOf(twice, chunkBytes)))).toContain('more follows');
  }
});

it('refuses a zstd window of 1 GiB before allocating it', async () => {
  const frame = Buffer.from('28b52ffd00a0010000', 'hex');
  expect(await refusal(contentOf(streamOf(frame)))).toContain('over 128 MiB');
});

it('names a tar archive, plain or compressed', async () => {
  const tar = Buffer.alloc(1024);
  tar.write('ustar  \0', 257);
  for (const bytes of [tar, gzipSync(tar)]) {
    expect(await refusal(contentOf(saved(bytes)))).toContain('tar archive');
  }
});

it('says what is wrong with an empty file, a missing one and a folder', async () => {
  expect(await refusal(contentOf(saved('')))).toBe('it is empty');
  expect(await refusal(contentOf(saved(gzipSync(''))))).toBe('it is empty');
  expect(await refusal(contentOf(pathOf('missing')))).toContain('no such file');
  expect(await refusal(contentOf(dirname(saved(''))))).toContain('a folder');
});
