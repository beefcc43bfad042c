import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { accepted, saved } from '../files.fixture.js';
import { elfCore, struct } from './image.fixture.js';
import { sampleImage } from './sample-image.js';

/** A page of ones, and after it pages of twos that map `name`. The note is last, as gcore has it. */
function coreWith(name, pages) {
  const table = struct(false, [8, 1], [8, 4096], [8, 0x9000], [8, 0x9000 + 4096 * pages], [8, 0]);
  const note = Buffer.concat([table, Buffer.from(`${name}\0`)]);
  const head = struct(false, [4, 5], [4, note.length], [4, 0x46494c45]);
  return elfCore([
    { address: 0x1000n, bytes: Buffer.alloc(4096, 1) },
    { address: 0x9000n, bytes: Buffer.alloc(4096 * pages, 2) },
    { type: 4, address: 0n, bytes: Buffer.concat([head, Buffer.from('CORE\0\0\0\0'), note]) },
  ]);
}

async function sampleOf(core, options = {}) {
  const { bytes, notes, warnings } = await accepted(sampleImage(saved(core), options));
  return { pages: bytes.filter((_, at) => at % 4096 === 0).join(''), notes, warnings };
}

it('leaves mapped files out, of a compressed core too, and warns if they dominate', async () => {
  const core = coreWith('/data/index', 3);
  const expected = { pages: '1', notes: [], warnings: [expect.stringContaining('are left out')] };
  expect([await sampleOf(core), await sampleOf(gzipSync(core))]).toEqual([expected, expected]);
  expect(await sampleOf(coreWith('/lib/libc.so.6', 1))).toEqual({
    pages: '1',
    notes: [expect.stringContaining('mappedFiles=true keeps them')],
    warnings: [],
  });
});

it('keeps them when asked', async () => {
  expect((await sampleOf(coreWith('/data/index', 3), { mappedFiles: true })).pages).toBe('1222');
});

it.each([
  '/dev/zero (deleted)',
  '/SYSV0052e2c1 (deleted)',
  '/memfd:java_heap (deleted)',
  '/dev/shm/pool',
  '/anon_hugepage (deleted)',
])('takes %s for memory', async (name) => {
  expect(await sampleOf(coreWith(name, 3))).toEqual({ pages: '1222', notes: [], warnings: [] });
});
