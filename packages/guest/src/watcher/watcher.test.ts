import { compressedBytes, mxt, paperGeometry, sectorsFor } from '@mxtlab/compressor';
import { Controller } from '@mxtlab/hw-controller';
import { seededRandom } from '@mxtlab/workloads';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Watcher } from './watcher.js';

const PAGES = 128;

/** A memory that is all free, behind 256 KiB of sectors and an L3 of 16 lines. */
function guest(backlogPages = 0) {
  const memory = new Uint8Array(PAGES * 4096).fill(0xaa);
  const controller = new Controller({ physicalBytes: 2 ** 18, l3Bytes: 2 ** 14 });
  const source = {
    read: (page, into) => into.set(memory.subarray(page * 4096, page * 4096 + into.length)),
  };
  const watcher = new Watcher(controller, mxt, source, PAGES);
  const marked = watcher.install();
  watcher.freePages.limit(backlogPages, Infinity);
  const random = seededRandom(1);
  const look = (pages) => watcher.look(Uint32Array.from(new Set(pages)).sort());
  return {
    ...{ memory, controller, watcher, marked, look },
    write(pages, randomBytes = 4096) {
      for (const page of pages) {
        memory.set(
          Uint8Array.from({ length: 4096 }, (_, at) => (at < randomBytes ? 256 * random() : 0)),
          page * 4096,
        );
      }
      look(pages);
    },
    free(pages) {
      for (const page of pages) memory.fill(0xaa, page * 4096, (page + 1) * 4096);
      look(pages);
    },
    sectors: () => (controller.flush(), controller.registers.sur),
  };
}

const first = (count) => Array.from({ length: count }, (_, page) => page);

it('stores nothing for the pages that are free at boot', () => {
  const { marked, sectors } = guest();
  expect([marked, sectors()]).toEqual([PAGES, 0]);
});

it('hides the latest 16 lines in the L3, and books four sectors for each of the rest', () => {
  const { write, controller } = guest();
  write(first(10));
  expect(controller.registers.sur).toBe((40 - 16) * 4);
});

it('books the hidden lines once the disk has read enough others to push them out', () => {
  const { write, watcher, controller } = guest();
  write(first(10));
  watcher.look(new Uint32Array(), [0, 1, 2, 3]);
  expect(controller.registers.sur).toBe(40 * 4);
});

it('halts the machine at the line that finds no sector', () => {
  // The table takes 8 KiB, which leaves 62 pages, and the L3 holds 4 more.
  const { write } = guest();
  write(first(66));
  expect(() => write([66])).toThrow('exhausted');
});

it.each([
  [0, 0],
  [3, 3],
  [Infinity, 10],
])(
  'with a backlog of %d pages, leaves the content of %d of ten that are freed',
  (backlog, kept) => {
    const { write, free, sectors, watcher } = guest(backlog);
    write(first(10));
    free(first(10));
    expect([sectors(), watcher.freePages.unzeroedPages]).toEqual([16 * kept, kept]);
    watcher.freePages.limit(backlog, 0);
    expect([sectors(), watcher.freePages.unzeroedPages]).toEqual([0, 0]);
  },
);

it('drops the old content of an uncleared page when it is used again', () => {
  const { write, free, sectors, watcher } = guest(Infinity);
  write([5]);
  free([5]);
  write([5], 0);
  expect([sectors(), watcher.freePages.unzeroedPages]).toEqual([0, 0]);
});

it('books what compressing all of memory afresh would, whatever was written and freed', () => {
  const pages = fc.array(fc.nat(49), { maxLength: 12 });
  const change = fc.oneof(
    fc.record({ written: pages, bytes: fc.nat(4096) }),
    fc.record({ freed: pages }),
    fc.record({ poked: fc.nat(50 * 4096 - 1), value: fc.nat(255) }),
  );
  fc.assert(
    fc.property(fc.array(change, { maxLength: 12 }), (changes) => {
      const { memory, write, free, look, sectors } = guest();
      for (const { written, bytes, freed, poked, value } of changes) {
        if (written) write(written, bytes);
        else if (freed) free(freed);
        else {
          memory[poked] = value;
          look([poked >> 12]);
        }
      }
      const inUse = first(50).filter((page) =>
        memory.subarray(page * 4096, (page + 1) * 4096).some((it) => it !== 0xaa),
      );
      const lines = inUse.flatMap((page) =>
        first(4).map((at) => memory.subarray((4 * page + at) * 1024).subarray(0, 1024)),
      );
      const counted = lines.reduce(
        (sum, line) => sum + sectorsFor(compressedBytes(mxt, line), paperGeometry),
        0,
      );
      expect(sectors()).toBe(counted);
    }),
    { numRuns: 40 },
  );
});
