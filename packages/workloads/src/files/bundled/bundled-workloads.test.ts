import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { accepted, play } from '../files.fixture.js';
import { bundledRecordings, bundledRuns, bundledTraces } from './bundled-workloads.js';
import { recordedPrograms } from './catalog.js';
import { compressedShare } from './compressed-share.js';

const MiB = 2 ** 20;

// The package holds the data twice, for ESM and CommonJS, and must stay under 10 MB.
it("ships a recording for each of CINT2000's twelve, and all its data in under 4.5 MB", () => {
  const folder = fileURLToPath(new URL('.', import.meta.url));
  const data = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.json'));
  expect(bundledRecordings.map(({ standsInFor }) => standsInFor).sort()).toEqual(
    'bzip2 crafty eon gap gcc gzip mcf parser perlbmk twolf vortex vpr'.split(' '),
  );
  expect(data).toHaveLength(bundledRecordings.length + bundledRuns.length + bundledTraces.length);
  const bytes = data.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(bytes).toBeLessThan(4.5e6);
});

it.each(bundledRecordings)(
  "$name saw that program's reads, and fills the paper's machine at under 10 times its size",
  async ({ name, summary }) => {
    const { program, peakBytes, use } = await accepted(summary);
    expect([program, use.method]).toEqual([name, 'referenced']);
    expect(peakBytes).toBeGreaterThan(100 * MiB);
  },
);

it.each(recordedPrograms.filter(({ run }) => run))(
  "$name's counts are those of LRU caches that it overflows",
  async ({ run }) => {
    const { references, l3s } = (await run()).default;
    const bySize = l3s.filter(({ lineBytes }) => lineBytes === 1024);
    const misses = bySize.map((l3) => l3.misses);
    expect(bySize.map(({ l3Bytes }) => l3Bytes / MiB)).toEqual([2, 8, 32, 64]);
    // With the same ways and more sets, LRU keeps all that it kept before.
    expect([references, ...misses]).toEqual([references, ...misses].toSorted((a, b) => b - a));
    expect(new Set(bySize.map(({ firstMisses }) => firstMisses)).size).toBe(1);
    expect(bySize[0].firstMisses * 1024).toBeGreaterThan(64 * MiB);
  },
);

it('takes only lines that are neither zeros nor raw for compressed', () => {
  // Zeros, 15 bytes, 768 and 800; then a page of 32 bytes that has been freed.
  const samples = [
    { freed: [], written: [[0, '01XYAAAA']] },
    { freed: [[1, 1]], written: [] },
  ];
  const paper = { lineBytes: 1024, sectorBytes: 256 };
  const recording = { ...paper, samples, peakSample: 1 };
  expect(compressedShare(recording, paper)).toBe(2 / 4);
  expect(compressedShare(recording, { ...paper, sectorBytes: 128 })).toBe(3 / 4);
});

it('replays a trace with its warm-up marked, and says where both it and its content are from', async () => {
  const { log, notes } = play(await accepted(bundledTraces[0].open));
  expect(log.indexOf('warm')).toBeGreaterThan(0);
  expect(notes).toMatch(/Debian's zlib1g \d[^]*recording of gzip/);
});
